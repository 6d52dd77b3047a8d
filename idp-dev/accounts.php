<?php

/** The universities that this IdP may speak for, with the scope that lets it. */
const UNIVERSITIES = ['LU' => 'lu.se', 'UU' => 'uu.se'];

/** @return list<array{username: string, name: string, rights: string, entitlements: list<string>}> */
function test_accounts(): array
{
    return json_decode(file_get_contents(__DIR__ . '/accounts.json'), true, flags: JSON_THROW_ON_ERROR);
}

/**
 * @param list<string> $entitlements
 * @return array<string, list<string>>
 */
function attributes_of(string $username, string $name, array $entitlements): array
{
    return array_filter([
        'eduPersonPrincipalName' => ["$username@lu.se"],
        'displayName' => [$name],
        'eduPersonEntitlement' => $entitlements,
    ]);
}
