"""An IdP on pysaml2, for one login: a second implementation to hold NyaWeb against.

usage: pysaml2_idp.py KEY CERTIFICATE                          prints its metadata
       pysaml2_idp.py KEY CERTIFICATE SP_METADATA SAMLREQUEST  prints its response
"""
import sys

from saml2 import BINDING_HTTP_REDIRECT, xmldsig
from saml2.config import IdPConfig
from saml2.metadata import entity_descriptor
from saml2.saml import NAME_FORMAT_URI
from saml2.server import Server

key, certificate, *login = sys.argv[1:]
config = IdPConfig()
config.load({
    "entityid": "https://pysaml2.test/idp",
    "key_file": key,
    "cert_file": certificate,
    "metadata": {"local": login[:1]},
    "service": {"idp": {
        "scope": ["lu.se"],
        "endpoints": {"single_sign_on_service": [("https://pysaml2.test/sso", BINDING_HTTP_REDIRECT)]},
        "policy": {"default": {"name_form": NAME_FORMAT_URI}},
    }},
})

if not login:
    print(entity_descriptor(config))
    sys.exit()

idp = Server(config=config)
request = idp.parse_authn_request(login[1], BINDING_HTTP_REDIRECT).message
print(idp.create_authn_response(
    {
        "eduPersonPrincipalName": ["py@lu.se"],
        "displayName": ["Py Åberg"],
        "eduPersonEntitlement": ["urn:mace:swami.se:gmai:nya-dw:base:o=LU"],
    },
    userid="py",
    authn={"class_ref": "urn:oasis:names:tc:SAML:2.0:ac:classes:Password"},
    sign_response=True,
    sign_assertion=True,
    sign_alg=xmldsig.SIG_RSA_SHA256,
    digest_alg=xmldsig.DIGEST_SHA256,
    **idp.response_args(request),
))
