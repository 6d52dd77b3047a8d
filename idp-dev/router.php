<?php

// Puts our own page in the place of SimpleSAMLphp's password form. PHP's server handles every other address as usual.

use SimpleSAML\Auth\Source;
use SimpleSAML\Auth\State;
use SimpleSAML\Module\core\Auth\UserPassBase;
use SimpleSAML\Session;

if (parse_url($_SERVER['REQUEST_URI'], PHP_URL_PATH) !== '/module.php/core/loginuserpass.php') {
    return false;
}

require_once $_SERVER['DOCUMENT_ROOT'] . '/_include.php';
require_once __DIR__ . '/accounts.php';

function field(string $name): string
{
    return is_string($_REQUEST[$name] ?? null) ? $_REQUEST[$name] : '';
}

/** Only the site can say where a sign-in ends. So it is asked for a new one, to the page that explains each value. */
function start_again_with(string $values, array $state): never
{
    $lines = array_values(array_filter(array_map('trim', explode("\n", $values)), 'strlen'));
    $session = Session::getSessionFromRequest();
    $session->setData('nyaweb', 'own values', $lines, 60);

    // After Back there may be a session, which would answer the new request without coming here.
    if ($session->isValid('accounts')) {
        $session->doLogout('accounts');
    }

    $query = http_build_query(['entityID' => getenv('IDP_URL') . '/saml2/idp/metadata.php', 'returnUrl' => '/me']);
    header('Location: ' . dirname($state['saml:ConsumerURL']) . "/login?$query", true, 303);
    exit;
}

function finish_if_started_again(array $state): void
{
    $session = Session::getSessionFromRequest();
    $values = $session->getData('nyaweb', 'own values');
    if ($values !== null) {
        $session->deleteData('nyaweb', 'own values');
        $state['Attributes'] = attributes_of('own', 'Egon Egen', $values);
        Source::completeAuth($state);
    }
}

$stateId = field('AuthState');
$state = State::loadState($stateId, UserPassBase::STAGEID);
finish_if_started_again($state);

$isRefused = false;
if (field('account') . field('username') !== '') {
    try {
        $account = field('account');
        UserPassBase::handleLogin($stateId, $account ?: field('username'), $account ?: field('password'));
    } catch (SimpleSAML\Error\Error) {
        $isRefused = true;
    }
} elseif (isset($_POST['entitlements'])) {
    start_again_with(field('entitlements'), $state);
}

require __DIR__ . '/sign-in.php';
