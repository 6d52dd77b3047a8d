<?php

// The sign-in page. router.php sets $stateId and $isRefused.

/** From §2.2.5 of the specification. */
const EXAMPLE = <<<VALUES
    urn:mace:swami.se:gmai:nya-dw:department:o=LU:norEduOrgUnitUniqueNumber=4500
    urn:mace:swami.se:gmai:nya-dw:department:o=LU:norEduOrgUnitUniqueNumber=3011
    urn:mace:swami.se:gmai:nya-dw:base:o=LU
    VALUES;

$stateField = '<input type="hidden" name="AuthState" value="' . htmlspecialchars($stateId) . '">';
?>
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>Sign in – Development University</title>
  <link rel="icon" href="data:,">
  <style>
    * { box-sizing: border-box; }
    body { margin: 0; color: #1b262c; background: #f6f3ee; font: 1rem/1.45 system-ui, sans-serif; }
    main { max-width: 60rem; margin: 0 auto; padding: 1rem 1rem 2rem; }
    h1 { margin: .5rem 0 .25rem; font-size: 1.6rem; }
    h2 { margin: 1.4rem 0 .4rem; font-size: 1.15rem; }
    p { margin: 0 0 .5rem; }
    label { display: block; font-weight: 600; }
    input, textarea, button { padding: .45rem .7rem; border: 1px solid #5d5348; border-radius: 6px; background: #fff; color: inherit; font: inherit; }
    textarea { display: block; width: 100%; margin-bottom: .5rem; font: .875rem/1.5 ui-monospace, monospace; }
    button { cursor: pointer; }
    button:hover { background: #efe6d6; }
    .accounts { display: grid; grid-template-columns: repeat(auto-fill, minmax(13rem, 1fr)); gap: .5rem; }
    .accounts button { display: flex; flex-direction: column; font-size: .9rem; text-align: left; }
    .accounts strong { color: #6b3410; font-size: 1rem; }
    .password { display: flex; flex-wrap: wrap; align-items: end; gap: .5rem; }
    .refused { color: #a3231b; font-weight: 600; }
  </style>
</head>
<body>
  <main>
    <h1>Development University</h1>
    <p>This is a test identity provider, in the place of your own university's. It signs you in to NyaWeb by real SAML.</p>

    <h2>Choose a test account</h2>
    <form method="post" action="?" class="accounts">
      <?= $stateField ?>
      <?php foreach (test_accounts() as $one) : ?>
        <button name="account" value="<?= htmlspecialchars($one['username']) ?>">
          <strong><?= htmlspecialchars($one['username']) ?></strong>
          <span><?= htmlspecialchars($one['rights']) ?></span>
        </button>
      <?php endforeach ?>
    </form>

    <h2><label for="entitlements">Or try entitlement values of your own</label></h2>
    <form method="post" action="?">
      <?= $stateField ?>
      <p id="universities">
        Write one value a line. This identity provider may speak for <?= implode(' and ', array_keys(UNIVERSITIES)) ?>,
        so a value for another university is ignored. NyaWeb then shows what each value gave.
      </p>
      <textarea id="entitlements" name="entitlements" rows="4" spellcheck="false" aria-describedby="universities"><?= EXAMPLE ?></textarea>
      <button id="own">Sign in with these values</button>
    </form>

    <h2>Or use a password</h2>
    <p class="<?= $isRefused ? 'refused' : '' ?>"><?= $isRefused ? 'That is not right. ' : '' ?>Each password is the account's name.</p>
    <form method="post" action="?" class="password">
      <?= $stateField ?>
      <label>Account<br><input id="username" name="username" autocomplete="off" required></label>
      <label>Password<br><input id="password" name="password" type="password" autocomplete="off" required></label>
      <button>Sign in</button>
    </form>
  </main>
</body>
</html>
