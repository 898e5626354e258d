import filecmp
import os
import re
import subprocess
import urllib.parse
import urllib.request

from compose import free_port

NOT_SHIPPED = ("tests/", "docs/", "benchmarks/", "proof/", ".")


def test_the_wheel_and_the_git_url_both_install_every_file_of_the_product(source, from_wheel, from_git):
    names = subprocess.check_output(["git", "ls-files"], cwd=source, text=True).splitlines()
    product = [name for name in names if "/" in name and not name.startswith(NOT_SHIPPED)]
    for programs in (from_wheel, from_git):
        (packages,) = programs.parent.glob("lib/*/site-packages")
        assert filecmp.cmpfiles(source, packages, product, shallow=False) == (product, [], [])


def test_the_installed_demo_serves_its_pages_and_their_files(from_git, tmp_path):
    address = f"http://127.0.0.1:{(port := free_port())}"
    browser = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())

    def get(path, form=None):
        with browser.open(address + path, form and urllib.parse.urlencode(form).encode(), timeout=60) as answer:
            return answer.read().decode(errors="replace")

    command = [from_git / "settledesk", "up", "--demo", "--data", "data", "--port", str(port)]
    given = os.environ | {"SETTLEDESK_DEMO_PASSWORD": (password := "only for this check")}
    with subprocess.Popen(command, cwd=tmp_path, env=given, stdout=subprocess.PIPE, text=True) as launcher:
        try:
            assert any(address in line for line in launcher.stdout), "it never said that it was ready"
            csrf = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', get("/accounts/login/"))[1]
            get("/accounts/login/", {"username": "operator", "password": password, "csrfmiddlewaretoken": csrf})
            pages = {path: get(path) for path in ("/", "/instructions/", "/status/", "/admin/", "/api/")}
            assert "Latest alarms" in pages["/status/"]
            files = set(re.findall(r'"(/static/[^"]+)"', "".join(pages.values())))
            assert len(files) > 8
            assert all(get(path) for path in files)
        finally:
            launcher.terminate()
    benchmark = subprocess.run(
        [command[0], "benchmark", "--data", "none"], cwd=tmp_path, capture_output=True, text=True
    )
    assert "Run this in a checkout" in benchmark.stderr
