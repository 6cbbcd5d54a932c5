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

local function session()
  vim.o.hidden = true
  vim.cmd("edit pumps.trlc")
  await("the server", function() return vim.lsp.buf.server_ready() end)

  seen.typed = diagnosticsAfter([[%s/rpm = 1200/\/* 😀 *\/ rpm = 0/]])
  seen.undone = diagnosticsAfter([[%s/\/\* 😀 \*\/ rpm = 0/rpm = 1200/]])

  seen.misspelled = diagnosticsAfter([[%s/= \[boiler/= [boilr/]])
  goTo("boilr")
  vim.ui.select = function(choices, _, choose) choose(choices[1]) end
  seen.fixed = diagnosticsAfter("lua vim.lsp.buf.code_action()")

  goTo([[Level\.\zslow]])
  local position = vim.lsp.util.make_position_params()
  local list = vim.lsp.buf_request_sync(0, "textDocument/completion", position, 60000)[1].result
  seen.completions = vim.tbl_map(function(item) return item.word end,
    vim.lsp.util.text_document_completion_list_to_complete_items(list, ""))

  dofile(vim.env.COLOURS)
  local highlighter = vim.treesitter.highlighter.active[vim.api.nvim_get_current_buf()]
  local query, captures = highlighter:get_query("trlc"):query(), {}
  for id, node in query:iter_captures(highlighter.tree:parse()[1]:root(), 0) do
    captures[vim.treesitter.query.get_node_text(node, 0)] = query.captures[id]
  end
  seen.colours = { captures.section, captures.Valve, captures.rpm, captures["1200"] }

  vim.cmd("edit yard.trlc.md")
  goTo([[Pumps\.\zsboiler]])
  vim.lsp.buf.definition()
  await("the jump", function() return vim.fn.expand("%:t") == "pumps.trlc" end)
  seen.definition = vim.api.nvim_get_current_line()

  vim.lsp.buf.rename("kettle")
  await("the rename", function() return vim.fn.search("kettle", "nw") > 0 end)
  vim.cmd("silent wall")
end

local succeeded, failure = pcall(session)
io.stdout:write(vim.json.encode(succeeded and seen or { failure = failure }), "\n")
vim.cmd("qall!")
