[
  (enumeration_declaration)
  (tuple_declaration)
  (record_declaration)
  (check_block)
  (section_declaration)
  (record_object)
  (array_aggregate)
  (tuple_aggregate)
] @indent

"}" @outdent
(array_aggregate "]" @outdent)
(tuple_aggregate ")" @outdent)
