[(enumeration_declaration) (tuple_declaration) (record_declaration) (record_object)] @class.around
(check_block) @function.around
(check_declaration) @function.inside
[(component_association) (component_declaration) (field_declaration) (enumeration_literal)] @entry.around
(component_association value: (_) @entry.inside)
(comment) @comment.inside
(comment)+ @comment.around
