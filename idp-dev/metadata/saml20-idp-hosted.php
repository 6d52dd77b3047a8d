<?php

require_once __DIR__ . '/../accounts.php';

$metadata[getenv('IDP_URL') . '/saml2/idp/metadata.php'] = [
    'host' => '__DEFAULT__',
    'auth' => 'accounts',
    'privatekey' => 'idp.key',
    'certificate' => 'idp.crt',

    'scope' => array_values(UNIVERSITIES),
    'UIInfo' => ['DisplayName' => ['sv' => 'Utvecklingsuniversitetet', 'en' => 'Development University']],

    'attributes.NameFormat' => 'urn:oasis:names:tc:SAML:2.0:attrname-format:uri',
    'authproc' => [10 => ['class' => 'core:AttributeMap', 'name2oid']],

    'assertion.encryption' => getenv('IDP_ENCRYPT') !== 'false',
    'nameid.encryption' => getenv('IDP_ENCRYPT') !== 'false',
    'sign.logout' => true,
    'validate.logout' => true,
    'SingleSignOnServiceBinding' => 'urn:oasis:names:tc:SAML:2.0:bindings:' . (getenv('IDP_LOGIN_BINDING') ?: 'HTTP-Redirect'),
    'SingleLogoutServiceBinding' => 'urn:oasis:names:tc:SAML:2.0:bindings:' . (getenv('IDP_LOGOUT_BINDING') ?: 'HTTP-Redirect'),
];
