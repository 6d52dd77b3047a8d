-- Writes applications.csv from the table nya_report. That table has NyA's columns as text, and a column "round" of
-- your own. Keep the earlier rounds in it, or the statistics have nothing to compare with.
-- The identity numbers must always have their century. The dash does not matter.

CREATE TABLE IF NOT EXISTS applicant_ids (
    identity_number text PRIMARY KEY,
    id text NOT NULL UNIQUE DEFAULT (gen_random_uuid())
);

INSERT INTO applicant_ids (identity_number)
SELECT DISTINCT replace(trim("Personnummer"), '-', '') FROM nya_report WHERE "Personnummer" IS NOT NULL
ON CONFLICT (identity_number) DO NOTHING;

-- The left join keeps a row that has no id, so that the import reports it.
SELECT
    ids.id AS applicant,
    report.round,
    report."Kurs-/programkod" AS offering,
    report."Prio" AS priority,
    NULL AS eligible,
    report."Resultat" AS status,
    NULL AS selection_group,
    report."Meritvärde" AS score,
    report."Reservnummer" AS reserve_number,
    report."Ja-svar" AS answer
FROM nya_report AS report
LEFT JOIN applicant_ids AS ids ON ids.identity_number = replace(trim(report."Personnummer"), '-', '')
ORDER BY applicant, round, offering;
