[
  (enumeration_declaration)
  (tuple_declaration)
  (record_declaration)
  (check_block)
  (section_declaration)
  (record_object)
  (array_aggregate)
  (string)
  (comment)
] @fold

(import_clause)+ @fold
