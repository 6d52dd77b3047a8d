<?php

$state = getenv('IDP_STATE');
$isHttps = str_starts_with(getenv('IDP_URL'), 'https:');

$config = [
    // A whole URL, so that the metadata names the browser's address also when NyaWeb fetches it by another.
    'baseurlpath' => getenv('IDP_URL') . '/',
    'application' => ['baseURL' => getenv('IDP_URL')],
    'trusted.url.domains' => [],

    'certdir' => "$state/",
    'tempdir' => "$state/temp",
    'metadatadir' => __DIR__ . '/../metadata/',
    'attributenamemapdir' => getenv('IDP_ROOT') . '/etc/simplesamlphp/attributemap/',
    'metadata.sources' => [['type' => 'flatfile']],

    'secretsalt' => hash_file('sha256', "$state/idp.key"),
    // Nobody knows it: the administration pages are not meant to be used.
    'auth.adminpassword' => bin2hex(random_bytes(16)),
    'admin.checkforupdates' => false,
    'errorreporting' => false,
    'technicalcontact_name' => 'Development IdP',
    'technicalcontact_email' => 'it-support@example.org',
    'timezone' => 'UTC',

    'enable.saml20-idp' => true,
    'module.enable' => ['core' => true, 'saml' => true, 'exampleauth' => true],

    'logging.handler' => 'stderr',
    'logging.level' => SimpleSAML\Logger::ERR,

    'store.type' => 'phpsession',
    'session.phpsession.savepath' => "$state/sessions",
    'session.cookie.secure' => $isHttps,
    'session.cookie.samesite' => $isHttps ? 'None' : 'Lax',
    'language.available' => ['en', 'sv'],
    'language.default' => 'en',
];
