<?php

require_once __DIR__ . '/../accounts.php';

// Each password is the account's name.
$config = ['accounts' => ['exampleauth:UserPass']];
foreach (test_accounts() as ['username' => $username, 'name' => $name, 'entitlements' => $entitlements]) {
    $config['accounts']["$username:$username"] = attributes_of($username, $name, $entitlements);
}
