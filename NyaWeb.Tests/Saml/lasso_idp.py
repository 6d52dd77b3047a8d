"""An IdP on Lasso: a third implementation to hold NyaWeb against.

usage: lasso_idp.py FOLDER STEP [MESSAGE]

FOLDER holds idp.xml, idp.key, idp.crt and site.xml, and keeps the IdP's session between the steps.
"""
import datetime
import pathlib
import sys

import lasso

folder = pathlib.Path(sys.argv[1])
step, *message = sys.argv[2:]
session_file = folder / "session.xml"

server = lasso.Server(str(folder / "idp.xml"), str(folder / "idp.key"), None, str(folder / "idp.crt"))
server.signatureMethod = lasso.SIGNATURE_METHOD_RSA_SHA256
server.addProvider(lasso.PROVIDER_ROLE_SP, str(folder / "site.xml"))
(site,) = server.providers.values()


def attribute(name: str, text: str) -> lasso.Saml2Attribute:
    node = lasso.MiscTextNode.newWithString(text)
    node.textChild = True
    value = lasso.Saml2AttributeValue()
    value.any = [node]
    result = lasso.Saml2Attribute()
    result.name = name
    result.attributeValue = [value]
    return result


def in_minutes(minutes: int) -> str:
    time = datetime.datetime.now(datetime.timezone.utc) + datetime.timedelta(minutes=minutes)
    return time.strftime("%Y-%m-%dT%H:%M:%SZ")


def sign_in(query: str) -> str:
    login = lasso.Login(server)
    login.processAuthnRequestMsg(query)
    login.validateRequestMsg(True, True)
    login.buildAssertion(lasso.SAML2_AUTHN_CONTEXT_PASSWORD, in_minutes(0), None, in_minutes(0), in_minutes(5))
    statement = lasso.Saml2AttributeStatement()
    statement.attribute = [
        attribute("urn:oid:1.3.6.1.4.1.5923.1.1.1.6", "lasso@lu.se"),
        attribute("urn:oid:1.3.6.1.4.1.5923.1.1.1.7", "urn:mace:swami.se:gmai:nya-dw:base:o=LU"),
    ]
    login.assertion.attributeStatement = [statement]
    login.buildAuthnResponseMsg()
    session_file.write_text(login.session.dump())
    return login.msgBody


def sign_in_encrypted(query: str) -> str:
    site.setEncryptionMode(lasso.ENCRYPTION_MODE_ASSERTION | lasso.ENCRYPTION_MODE_NAMEID)
    site.setKeyEncryptionMethod(lasso.KEY_ENCRYPTION_METHOD_OAEP)
    return sign_in(query)


def logout() -> lasso.Logout:
    result = lasso.Logout(server)
    result.setSessionFromDump(session_file.read_text())
    return result


def answer_logout(query: str) -> str:
    profile = logout()
    profile.processRequestMsg(query)
    profile.validateRequest()
    profile.buildResponseMsg()
    return profile.msgUrl


def ask_logout(binding: str) -> str:
    profile = logout()
    profile.initRequest(site.providerId, getattr(lasso, f"HTTP_METHOD_{binding}"))
    profile.buildRequestMsg()
    return f"{profile.msgUrl}\n{profile.msgBody or ''}"


def read_answer(answer: str) -> str:
    profile = logout()
    profile.processResponseMsg(answer)
    return profile.response.status.statusCode.value


steps = {function.__name__: function for function in (sign_in, sign_in_encrypted, answer_logout, ask_logout, read_answer)}
print(steps[step](*message))
