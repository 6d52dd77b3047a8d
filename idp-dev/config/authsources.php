<?php

const NYA = 'urn:mace:swami.se:gmai:nya-dw:';
const UNIT = 'norEduOrgUnitUniqueNumber';

// Account => name and entitlements. Each password is the account's name.
$accounts = [
    'lund' => ['Lova Lund', [NYA . 'department:o=LU:' . UNIT . '=4500', NYA . 'department:o=LU:' . UNIT . '=3011', NYA . 'base:o=LU']],
    'base' => ['Bo Basén', [NYA . 'base:o=LU']],
    'department' => ['Disa Dahl', [NYA . 'department:o=LU:' . UNIT . '=4500']],
    'nodepartments' => ['Nora Nyberg', [NYA . 'department:o=LU']],
    'semicolon' => ['Sam Sjögren', [NYA . 'department:o=LU;' . UNIT . '=3011']],
    'two' => ['Tove Tvedt', [NYA . 'base:o=LU', NYA . 'department:o=UU:' . UNIT . '=1100']],
    'none' => ['Nils Nord', []],
    'faulty' => ['Freja Falk', [
        'urn:mace:swami.se:gmai:NyA:base:o=LU',
        NYA . 'department_assessment:o=LU',
        NYA . 'base',
        NYA . 'base:o=lu.se',
        NYA . 'base:o=KTH',
        NYA . 'department:o=LU:norEduOrgUnitUniqueIdentifier=4500',
        NYA . 'base:o=LU:o=UU',
        NYA . 'department:o=LU:' . UNIT . '=1100',
        'urn:mace:swami.se:gmai:ladok:reader:o=LU',
    ]],
];

$config = ['accounts' => ['exampleauth:UserPass']];
foreach ($accounts as $account => [$name, $entitlements]) {
    $config['accounts']["$account:$account"] = array_filter([
        'eduPersonPrincipalName' => ["$account@lu.se"],
        'displayName' => [$name],
        'eduPersonEntitlement' => $entitlements,
    ]);
}
