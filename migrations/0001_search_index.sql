CREATE VIRTUAL TABLE search_index USING fts5(words, tokenize = 'porter unicode61');
