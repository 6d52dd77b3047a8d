<?php

// NyaWeb's metadata is fetched each time that it is needed, so there is nothing to exchange by hand.
$provider = SimpleSAML\Metadata\SAMLParser::parseString(file_get_contents(getenv('IDP_SP_METADATA_URL')))->getMetadata20SP();

$binding = 'urn:oasis:names:tc:SAML:2.0:bindings:' . (getenv('IDP_LOGOUT_BINDING') ?: 'HTTP-Redirect');
$provider['SingleLogoutService'] = array_values(array_filter(
    $provider['SingleLogoutService'],
    fn (array $service): bool => $service['Binding'] === $binding,
));

$metadata[$provider['entityid']] = $provider;
