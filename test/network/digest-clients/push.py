"""Usage: push.py URL USER PASSWORD [BODY]. Without a body it sends a GET."""
import sys
import urllib.request as web

url, user, password, *body = sys.argv[1:]
login = web.HTTPDigestAuthHandler()
login.add_password("PUSH Authentication", url, user, password)
opener = web.build_opener(web.ProxyHandler({}), login)
sys.stdout.buffer.write(opener.open(url, body[0].encode() if body else None, timeout=20).read())
