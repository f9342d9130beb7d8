(module (table (export "values") 16 externref))
