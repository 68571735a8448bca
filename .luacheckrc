std = "lua51"
max_line_length = 120

files["adapters/luanti"] = {
  globals = { "bough" },
  read_globals = { "core", "vector", "ItemStack", table = { fields = { "insert_all" } } },
}
