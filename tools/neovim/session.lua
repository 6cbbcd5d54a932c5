-- Edits as a user would, and prints what Neovim made of the server's answers as one line of JSON.

local seen = {}

local function await(what, holds)
  assert(vim.wait(60000, holds, 10), "waited in vain for " .. what)
end

local function diagnostics()
  return vim.tbl_map(function(each)
    local marked = vim.api.nvim_buf_get_text(each.bufnr, each.lnum, each.col, each.end_lnum, each.end_col, {})
    return table.concat(marked) .. ": " .. each.message
  end, vim.diagnostic.get(0))
end

local function diagnosticsAfter(command)
  local before = #vim.diagnostic.get(0)
  vim.cmd(command)
  await("diagnostics after " .. command, function() return #vim.diagnostic.get(0) ~= before end)
  return diagnostics()
end

local function goTo(pattern)
  assert(vim.fn.search(pattern, "cw") > 0, "there is no " .. pattern)
end

local function colourAt(pattern)
  goTo(pattern)
  local captures = vim.treesitter.get_captures_at_cursor()
  return captures[#captures]
end

local function session()
  vim.cmd("edit pumps.trlc")
  await("the server", function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end)

  seen.typed = diagnosticsAfter([[%s/rpm = 1200/\/* 😀 *\/ rpm = 0/]])
  seen.undone = diagnosticsAfter([[%s/\/\* 😀 \*\/ rpm = 0/rpm = 1200/]])

  seen.misspelled = diagnosticsAfter([[%s/= \[boiler/= [boilr/]])
  goTo("boilr")
  vim.ui.select = function(choices, _, choose) choose(choices[1]) end
  seen.fixed = diagnosticsAfter("lua vim.lsp.buf.code_action()")

  goTo([[Level\.\zslow]])
  local list = vim.lsp.buf_request_sync(0, "textDocument/completion", vim.lsp.util.make_position_params(0, "utf-16"), 60000)
  seen.completions = vim.tbl_map(function(item) return item.label end, list[1].result.items)
  await("semantic tokens", function() return #(vim.lsp.semantic_tokens.get_at_pos() or {}) > 0 end)
  seen.semanticColour = vim.lsp.semantic_tokens.get_at_pos()[1].type

  vim.treesitter.get_parser():parse()
  seen.colours = vim.tbl_map(colourAt, { "section", "Valve", "rpm", "1200" })
  vim.wo.foldexpr, vim.wo.foldmethod, vim.wo.foldlevel = "v:lua.vim.treesitter.foldexpr()", "expr", 9
  await("folds", function() return vim.fn.foldlevel(6) > 0 end)
  seen.foldLevels = vim.tbl_map(vim.fn.foldlevel, { 1, 4, 6 })

  vim.cmd("edit yard.trlc.md")
  await("the server", function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end)
  goTo([[Pumps\.\zsboiler]])
  vim.lsp.buf.definition()
  await("the jump", function() return vim.fn.expand("%:t") == "pumps.trlc" end)
  seen.definition = vim.api.nvim_get_current_line()

  vim.lsp.buf.incoming_calls()
  await("the referrers", function() return #vim.fn.getqflist() > 0 end)
  seen.referrers = vim.fn.uniq(vim.fn.sort(vim.tbl_map(function(entry) return entry.text end, vim.fn.getqflist())))
  vim.cmd("cclose")

  vim.lsp.buf.rename("kettle")
  await("the rename", function() return vim.fn.search("kettle", "nw") > 0 end)
  vim.cmd("%s/^import Base/&\rimport Site/")
  vim.cmd("silent wall")
end

local succeeded, failure = pcall(session)
io.stdout:write(vim.json.encode(succeeded and seen or { failure = failure }), "\n")
vim.cmd("qall!")
