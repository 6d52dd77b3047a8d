-- Writes applications.csv from the table nya_report, which holds NyA's report for one round, with every column as text.

CREATE TABLE IF NOT EXISTS applicant_ids (
    identity_number text PRIMARY KEY,
    id text NOT NULL UNIQUE DEFAULT (gen_random_uuid())
);

INSERT INTO applicant_ids (identity_number)
SELECT DISTINCT "Personnummer" FROM nya_report
WHERE "Personnummer" NOT IN (SELECT identity_number FROM applicant_ids);

-- The left join keeps a row that has no id, so that the import reports it.
SELECT
    ids.id AS applicant,
    'HT2027' AS round,
    report."Kurs-/programkod" AS offering,
    report."Prio" AS priority,
    NULL AS eligible,
    report."Resultat" AS status,
    NULL AS selection_group,
    report."Meritvärde" AS score,
    report."Reservnummer" AS reserve_number,
    report."Ja-svar" AS answer
FROM nya_report AS report
LEFT JOIN applicant_ids AS ids ON ids.identity_number = report."Personnummer"
ORDER BY applicant, offering;
