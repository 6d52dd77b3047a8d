-- Writes applications.csv from a table of your own, nya_applications. It has that file's columns, but the identity
-- number in place of the applicant. Always write a number in the same way, and back applicant_ids up. Run it like this:
--
--   PGOPTIONS=--client-min-messages=warning psql -X --quiet --csv --set ON_ERROR_STOP=1 --file applications.sql > export/applications.csv

CREATE TABLE IF NOT EXISTS applicant_ids (
    identity_number text PRIMARY KEY,
    id text NOT NULL UNIQUE DEFAULT (gen_random_uuid())
);

INSERT INTO applicant_ids (identity_number)
SELECT DISTINCT identity_number FROM nya_applications WHERE identity_number IS NOT NULL
ON CONFLICT (identity_number) DO NOTHING;

-- The left join keeps a row that has no id, so that the import reports it.
SELECT id AS applicant, round, offering, priority, eligible, status, selection_group, score, reserve_number
FROM nya_applications LEFT JOIN applicant_ids USING (identity_number)
ORDER BY applicant, round, offering, selection_group;
