CREATE TABLE walks(id INTEGER PRIMARY KEY, walker TEXT, hill INT, minutes REAL);
CREATE INDEX by_walker ON walks(walker);
WITH n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 20000)
INSERT INTO walks SELECT i, 'walker ' || (i * 7919 % 1009), i * 31 % 282, 60 + i * 17 % 480 FROM n;
UPDATE walks SET minutes = minutes + 5 WHERE hill % 3 = 0;
SELECT hill, count(*), CAST(sum(minutes) AS INT) FROM walks GROUP BY hill ORDER BY 3 DESC, 1 LIMIT 20;
SELECT count(*) FROM walks a JOIN walks b USING (walker) WHERE a.hill < 30 AND a.minutes < b.minutes;
SELECT walker, max(id) FROM walks WHERE walker LIKE '%77%' GROUP BY walker ORDER BY walker;
