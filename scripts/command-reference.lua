-- Prints man/commands.md from the commands' records. 'make reference' runs it.
require "nfsh"
local help = require "nfsh.language.help"
local registry = require "nfsh.language.registry"

print "# Commands\n"
print "`make reference` writes this page from the records in `lua/nfsh/commands/`."
print "`help` shows the same. In JSON a table is one object per line, and any other result is"
print "one object with the keys given here."

for _, topic in ipairs(help.TOPICS) do
  local title = topic.title:gsub("^.", string.upper)
  print(("\n## %s\n\n```\n%s\n```"):format(title, topic.text))
end

for _, command in ipairs(registry.list) do
  local summary = command.help:gsub("^.", string.upper)
  print(("\n## %s\n\n`%s`: %s."):format(command.name, registry.usage(command), summary))
  if command.details then
    local is_table = command.details:find("^ ")
    local details = command.details:gsub("\nKey", "\n\nKey")
    print(is_table and "\n```\n" .. details .. "\n```" or "\n" .. details)
  end
  if command.examples then
    print("\n```\n" .. table.concat(command.examples, "\n") .. "\n```")
  end
end
