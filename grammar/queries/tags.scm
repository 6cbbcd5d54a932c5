(package_indication (identifier) @name .) @definition.module
(enumeration_declaration name: (identifier) @name) @definition.type
(tuple_declaration name: (identifier) @name) @definition.type
(record_declaration name: (identifier) @name) @definition.class
(enumeration_literal name: (identifier) @name) @definition.constant
(field_declaration name: (identifier) @name) @definition.field
(component_declaration name: (identifier) @name) @definition.field
(record_object name: (identifier) @name) @definition.object

(check_block type: (identifier) @name) @reference.class
(record_declaration root: (qualified_name (identifier) @name .)) @reference.class
(record_object type: (identifier) @name . name: (identifier)) @reference.class
