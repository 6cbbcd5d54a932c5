; These are the captures of nvim-treesitter. Helix has its own, in helix/trlc/indents.scm.

[
  (enumeration_declaration)
  (tuple_declaration)
  (record_declaration)
  (check_block)
  (check_declaration)
  (section_declaration)
  (record_object)
  (array_aggregate)
  (tuple_aggregate)
] @indent.begin

"}" @indent.branch @indent.end
(array_aggregate "]" @indent.branch @indent.end)
(tuple_aggregate ")" @indent.branch @indent.end)

; The indentation inside a string is part of its text.
[(string) (comment)] @indent.auto
