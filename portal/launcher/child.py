"""Runs one program as a child that does not outlive the launcher: `child.py SIGNAL USER PROGRAM ...`.

PostgreSQL refuses to run as root. Given a USER, the program runs as that user but keeps the one
capability that lets it enter root's folders, so that no folder has to be opened to anyone else.
"""

import ctypes
import os
import pwd
import sys

PR_SET_PDEATHSIG, PR_SET_SECUREBITS, PR_CAP_AMBIENT, PR_CAP_AMBIENT_RAISE = 1, 28, 47, 2
SECBIT_NO_SETUID_FIXUP = 1 << 2
CAP_DAC_OVERRIDE = 1
CAPABILITY_VERSION_3 = 0x20080522


def checked(result: int) -> None:
    if result != 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))


def prctl(*arguments: int) -> None:
    padded = [ctypes.c_ulong(value) for value in (*arguments, 0, 0, 0)[:5]]
    checked(ctypes.CDLL(None, use_errno=True).prctl(*padded))


def become(name: str) -> None:
    user = pwd.getpwnam(name)
    prctl(PR_SET_SECUREBITS, SECBIT_NO_SETUID_FIXUP)
    os.setgroups([])
    os.setgid(user.pw_gid)
    os.setuid(user.pw_uid)
    only = 1 << CAP_DAC_OVERRIDE
    header = (ctypes.c_uint32 * 2)(CAPABILITY_VERSION_3, 0)
    effective_permitted_inheritable = (ctypes.c_uint32 * 6)(only, only, only, 0, 0, 0)
    checked(ctypes.CDLL(None, use_errno=True).capset(header, effective_permitted_inheritable))
    prctl(PR_CAP_AMBIENT, PR_CAP_AMBIENT_RAISE, CAP_DAC_OVERRIDE)


def main(stop_signal: str, user: str, *command: str) -> None:
    os.umask(0o077)
    if sys.platform == "linux":
        if user:
            become(user)
        prctl(PR_SET_PDEATHSIG, int(stop_signal))  # after the change of user, which clears it
    os.execv(command[0], command)


if __name__ == "__main__":
    main(*sys.argv[1:])
