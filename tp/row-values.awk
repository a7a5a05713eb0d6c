# Reads the cases' sources and writes, as C, what each row of their tables holds, so that `show` and the reports
# can print it. C cannot name the members of a table at run time.

# Cuts at the commas that are outside brackets and strings, and gives the number of parts.
function split_outermost(text, parts,    count, depth, quoted, start, i, c) {
	count = depth = quoted = 0
	start = 1
	text = text ","
	for (i = 1; i <= length(text); i++) {
		c = substr(text, i, 1)
		if (quoted && c == "\\") i++
		else if (c == "\"") quoted = !quoted
		else if (quoted) continue
		else if (c == "{" || c == "(") depth++
		else if (c == "}" || c == ")") depth--
		else if (c == "," && !depth) {
			parts[++count] = trimmed(substr(text, start, i - start))
			start = i + 1
		}
	}
	return count
}

function trimmed(text) {
	gsub(/^ +| +$/, "", text)
	return text
}

# "int a, b; void (*c)(int);" gives " a b c".
function member_names(body,    declarators, count, names, i) {
	gsub(/\)\([^)]*\)|\[[^]]*\]/, "", body)
	count = split(body, declarators, /[;,]/)
	for (i = 1; i <= count; i++)
		if (match(declarators[i], /[a-z_0-9]+$/)) names = names " " substr(declarators[i], RSTART)
	return names
}

# Names become plain words, and strings stay as they are.
function in_words(text,    pieces, count, words, i) {
	count = split(text, pieces, "\"")
	for (i = 1; i <= count; i++) {
		if (i % 2) {
			pieces[i] = tolower(pieces[i])
			gsub(/[{] /, "(", pieces[i])
			gsub(/,? [}]/, ")", pieces[i])
			gsub(/ =|[.&]/, "", pieces[i])
			gsub(/3_1_khz/, "3.1 kHz", pieces[i])
			gsub(/_/, " ", pieces[i])
		}
		words = words pieces[i]
	}
	return words == "true" ? "yes" : words == "false" ? "no" : words == "null" || words == "" ? "none" : words
}

# "NAME\tMEMBER VALUE, MEMBER VALUE\n", or nothing for a row that a macro makes.
function row_line(row, members,    cells, count, names, line, member, value, i) {
	if (row !~ /^[{] *"/) return ""
	count = split_outermost(substr(row, 2, length(row) - 2), cells)
	split(members, names, " ")
	for (i = 2; i <= count; i++) {
		if (cells[i] == "") continue
		member = cells[i] ~ /^[.]/ || !(i in names) || names[i] == "value" ? "" : in_words(names[i]) " "
		value = in_words(cells[i])
		sub(/ true$/, " yes", value)
		line = line (i > 2 ? ", " : "") (index(value, member) == 1 ? "" : member) value
	}
	gsub(/\\/, "", line)
	return line == "" ? "" : "\\n" in_words(cells[1]) "\\t" line
}

# What a file declares for itself comes before what another declares under the same name.
function remember(known, file, name, value) {
	known[file, name] = known["", name] = value
}

function recall(known, file, name) {
	return (file, name) in known ? known[file, name] : known["", name]
}

function read_structures(file, text,    found) {
	while (match(text, /struct [a-z_0-9]+ [{][^{}]*[}]/)) {
		found = substr(text, RSTART + length("struct "), RLENGTH - length("struct "))
		text = substr(text, RSTART + RLENGTH)
		remember(structures, file, substr(found, 1, index(found, " ") - 1), member_names(substr(found, index(found, "{") + 1)))
	}
}

function read_tables(file, text,    head, name, members, rows, count, lines, i) {
	while (match(text, /struct ([a-z_0-9]+ )?([{][^{}]*[}] )?[a-z_0-9]+\[[A-Z_0-9]*\] = [{]/)) {
		head = substr(text, RSTART, RLENGTH)
		text = substr(text, RSTART + RLENGTH)
		sub(/\[[A-Z_0-9]*\] = [{]$/, "", head)
		name = rows[split(head, rows, " ")]
		members = index(head, "{") ? member_names(substr(head, 1, index(head, "}"))) : recall(structures, file, rows[2])
		count = split_outermost(substr(text, 1, index(text, "};") - 1), rows)
		lines = ""
		for (i = 1; i <= count; i++) lines = lines row_line(rows[i], members)
		remember(tables, file, name, lines)
	}
}

function write_cases(file, text,    words) {
	while (match(text, /TP_ROWS[(] ?[A-Za-z_0-9]+, [a-z_0-9]+/)) {
		split(substr(text, RSTART, RLENGTH), words, /[(,] ?/)
		text = substr(text, RSTART + RLENGTH)
		printf "\t{ \"%s\", \"%s\", \"%s\" },\n", file, words[2], recall(tables, file, words[3])
	}
}

FNR == 1 { files[++file_count] = FILENAME }

{
	sub(/^[ \t]+/, "")
	sources[FILENAME] = sources[FILENAME] " " $0
}

END {
	for (n = 1; n <= file_count; n++) {
		gsub(/\/[*] ([^*]|[*][^\/])*[*]\/ ?/, "", sources[files[n]])
		read_structures(files[n], sources[files[n]])
	}
	for (n = 1; n <= file_count; n++) read_tables(files[n], sources[files[n]])
	print "#include \"framework/campaign/row_values.h\"\n\nconst struct table_text table_texts[] = {"
	for (n = 1; n <= file_count; n++) write_cases(files[n], sources[files[n]])
	print "\t{ 0 },\n};"
}
