-- Takes a journal from format 1 to format 2, which keeps the solver's answers. A new journal goes through it too.
ALTER TABLE looks ADD COLUMN answers BLOB;
PRAGMA user_version = 2;
