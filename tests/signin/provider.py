"""An OpenID Connect provider on loopback, which signs in whoever the test says."""

import base64
import hashlib
import json
import secrets
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import ec

CLIENT, SECRET = "portal", "only for tests"
KEY, OTHER_KEY = (ec.generate_private_key(ec.SECP256R1()) for _ in range(2))


class Provider(HTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.issuer, self.grants, self.userinfo, self.working = f"http://127.0.0.1:{self.server_port}", {}, {}, True

    def authorise(self, url, key=KEY, **claims):
        """The user's visit. Returns the address to which the browser is sent back."""
        assert url.startswith(f"{self.issuer}/authorize?")
        asked, code = dict(parse_qsl(urlsplit(url).query)), secrets.token_hex()
        usual = {"iss": self.issuer, "aud": CLIENT, "exp": int(time.time()) + 60, "jti": code}
        token = jwt.encode(usual | claims, key, "ES256", {"kid": "one"})
        self.grants[code] = asked["code_challenge"], token
        return f"{asked['redirect_uri']}?code={code}&state={asked['state']}"


class Handler(BaseHTTPRequestHandler):
    def answer(self, body, status=200):
        self.send_response(status if self.server.working else 503)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def do_GET(self):
        issuer = self.server.issuer
        places = {"authorization_endpoint": "authorize", "token_endpoint": "token", "userinfo_endpoint": "me"}
        key = jwt.algorithms.ECAlgorithm.to_jwk(KEY.public_key(), as_dict=True) | {"kid": "one", "alg": "ES256"}
        discovery = {name: f"{issuer}/{path}" for name, path in (places | {"jwks_uri": "keys"}).items()}
        pages = {"/.well-known/openid-configuration": discovery, "/keys": {"keys": [key]}, "/me": self.server.userinfo}
        self.answer(pages[self.path])

    def do_POST(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        challenge, token = self.server.grants.pop(form["code"], ("", ""))
        proof = base64.urlsafe_b64encode(hashlib.sha256(form["code_verifier"].encode()).digest()).decode().rstrip("=")
        if (proof, form["client_secret"]) != (challenge, SECRET):
            return self.answer({"error": "invalid_grant"}, 400)
        return self.answer({"access_token": "access", "id_token": token})

    def log_message(self, *arguments):
        pass
