// @ts-check
// Text from the results reaches the page as text nodes only.
"use strict";

/**
 * @typedef {"pass" | "fail" | "inconc" | "error" | "skipped"} Verdict
 * @typedef {{field: string, expected: string, actual: string}} Difference
 * @typedef {{name: string, verdict: Verdict, reason: string, pcap: ?string, source: ?string, notes: string[],
 *     duration_ms: number, frame: ?number, differences: Difference[], runs: Object<string, number>, values?: string}} Row
 * @typedef {{suite: string, id: string, group: string, derived: boolean, derived_from: ?string, title: string, standard: string,
 *     clause: string, selection: string, erratum: ?string, profile: ?string, verdict: Verdict, rows: Row[]}} Case
 * @typedef {Difference & {row: string, values: ?string, count: number}} Contrast
 * @typedef {{summary: string, verdict: Verdict, clauses: string[], hints: string[], example: string, rows: string[],
 *     table: Contrast[], also: {summary: string, count: number}[]}} Finding
 * @typedef {{version: string, started: string, caveats: string[], setups: Object<string, unknown>[],
 *     header: Object<string, string>, hints: string[], findings: Finding[],
 *     coverage: {selected: number, run: number}}} Heading
 * @typedef {{test: Case, row: Row, number: number, label: string, group: string, items: string[],
 *     finding: string, text: string}} Entry
 * @typedef {{time: number, outgoing: boolean, isupSide: boolean, isSip: boolean, stray: boolean, phase: string,
 *     label: string, defect: string, fields: string[][], bytes: Uint8Array}} Message
 */

/** @type {Record<Verdict, string>} Worst first, as the rows are listed. */
const SIGNS = { fail: "✗", error: "!", inconc: "?", pass: "✓", skipped: "–" };
const VERDICTS = /** @type {Verdict[]} */ (Object.keys(SIGNS));
const PAGE_SIZE = 200;
const BYTES_PER_LINE = 16;

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const search = /** @type {HTMLInputElement} */ (byId("search"));
const groupChoice = /** @type {HTMLSelectElement} */ (byId("group"));
const findingChoice = /** @type {HTMLSelectElement} */ (byId("finding"));
const itemChoice = /** @type {HTMLSelectElement} */ (byId("item"));
/** @type {Heading} */
const heading = JSON.parse(byId("heading").textContent ?? "");
/** @type {Case[]} */
const cases = JSON.parse(byId("cases").textContent ?? "");
/** @type {Entry[]} */
let matching = [];

/** @type {(tag: string, attributes?: Object<string, string>, ...children: (Node | string)[]) => HTMLElement} */
function element(tag, attributes = {}, ...children) {
	const made = document.createElement(tag);
	Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
	made.append(...children);
	return made;
}

/** @type {(verdict: Verdict, count?: number) => HTMLElement} */
const badge = (verdict, count) =>
	element("span", { class: `verdict ${verdict}` }, `${SIGNS[verdict]} ${count === undefined ? "" : `${count} `}${verdict}`);

/** @type {(kind: string, lines: string[][], caption?: string, head?: string[]) => HTMLElement} */
function table(kind, lines, caption, head) {
	const body = lines.map(([name, ...values]) =>
		element("tr", {}, element("th", { scope: "row" }, name), ...values.map((value) => element("td", {}, value))));
	return element("table", { class: kind },
		...(caption ? [element("caption", {}, caption)] : []),
		...(head ? [element("thead", {}, element("tr", {}, ...head.map((name) => element("th", {}, name))))] : []),
		element("tbody", {}, ...body));
}

/** @type {(test: Case) => string} */
const partOf = (test) => test.suite + (test.derived ? ", derived" : "");
/** @type {(test: Case) => string} */
const groupOf = (test) => /\d{3}/.exec(test.id)?.[0] ?? "other";

/** @type {(tests: Case[], keyOf: (test: Case) => string) => [string, Case[]][]} */
function gather(tests, keyOf) {
	/** @type {Map<string, Case[]>} */
	const gathered = new Map();
	tests.forEach((test) => gathered.get(keyOf(test))?.push(test) ?? gathered.set(keyOf(test), [test]));
	return [...gathered];
}

/** @type {(tests: Case[]) => HTMLElement[]} */
const counts = (tests) => VERDICTS.flatMap((verdict) => {
	const count = tests.filter((test) => test.verdict === verdict).length;
	return count ? [badge(verdict, count)] : [];
});

/** @type {(choice: HTMLSelectElement, value: string) => void} */
function showOnly(choice, value) {
	/** @type {HTMLFormElement} */ (byId("filters")).reset();
	choice.value = value;
	filter();
	choice.focus();
	byId("rows-title").scrollIntoView();
}

/** @type {(part: string, group: string, tests: Case[]) => HTMLElement} */
function groupButton(part, group, tests) {
	const troubled = tests.some((test) => test.verdict !== "pass" && test.verdict !== "skipped");
	const button = element("button", { type: "button", class: troubled ? "troubled" : "" }, element("b", {}, group), ` ${tests[0].group}`, ...counts(tests));
	groupChoice.append(new Option(`${part} ${group} ${tests[0].group}`, `${part} ${group}`));
	button.onclick = () => showOnly(groupChoice, `${part} ${group}`);
	return button;
}

/** @type {() => void} */
function showTotals() {
	const stated = [["Gateway", "gateway"], ["Client", "client"], ["Lab", "lab"]].flatMap(([name, key]) => {
		const values = new Set(heading.header[key] ? [heading.header[key]] : heading.setups.map((setup) => setup?.[key]).filter(Boolean));
		return values.size ? [`${name}: ${[...values].join("; ")}`] : [];
	});
	byId("about").textContent = [...stated, `Started ${heading.started}`, `mgcftest ${heading.version}`].join(" · ");
	byId("about").after(...heading.caveats.map((caveat) => element("p", {}, element("strong", {}, caveat))));
	for (const [part, tests] of gather(cases, partOf)) {
		byId("totals").append(element("div", { class: "suite" },
			element("h3", {}, element("span", {}, part), ...counts(tests)),
			element("div", { class: "groups" }, ...gather(tests, groupOf).map((group) => groupButton(part, ...group)))));
	}
}

/**
 * Reads what browser_report.c packed. A string says why there are no messages.
 * @type {(entry: Entry) => Promise<Message[] | string>}
 */
async function unpack(entry) {
	const deflated = Uint8Array.from(atob(byId(`messages-${entry.number}`).textContent ?? ""), (octet) => octet.charCodeAt(0));
	const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
	const packed = new Uint8Array(await new Response(stream).arrayBuffer());
	let offset = packed.indexOf(0) + 1;
	if (!offset) return new TextDecoder().decode(packed);
	return new TextDecoder().decode(packed.subarray(0, offset - 1)).split("\n").slice(0, -1).map((line) => {
		const [time, size, flags, phase, label, defect, ...rest] = line.split("\t");
		const bytes = packed.subarray(offset, (offset += Number(size)));
		const fields = rest.flatMap((name, index) => (index % 2 ? [] : [[name, rest[index + 1]]]));
		const [outgoing, isupSide, isSip, stray] = [..."oits"].map((flag) => flags.includes(flag));
		return { time: Number(time) / 1e6, outgoing, isupSide, isSip, stray, phase, label, defect, fields, bytes };
	});
}

/** @type {(bytes: Uint8Array) => string} */
function hexDump(bytes) {
	const lines = [];
	for (let offset = 0; offset < bytes.length; offset += BYTES_PER_LINE) {
		const part = [...bytes.subarray(offset, offset + BYTES_PER_LINE)];
		const hex = part.map((octet) => octet.toString(16).padStart(2, "0")).join(" ").padEnd(3 * BYTES_PER_LINE);
		lines.push(`${offset.toString(16).padStart(4, "0")}  ${hex} ${String.fromCharCode(...part).replace(/[^ -~]/g, ".")}`);
	}
	return lines.join("\n");
}

/** @type {(bytes: Uint8Array) => HTMLElement[]} */
function decodedSip(bytes) {
	const text = new TextDecoder().decode(bytes).replace(/\r\n/g, "\n").replace(/[^\P{C}\n\t]/gu, "�");
	const end = text.includes("\n\n") ? text.indexOf("\n\n") : text.length;
	const [start, ...headers] = text.slice(0, end).replace(/\n[ \t]+/g, " ").split("\n");
	const body = text.slice(end + 2);
	const lines = headers.map((header) => /^([^:]*):?\s*(.*)$/s.exec(header)?.slice(1) ?? [header]);
	return [table("", [["Start line", start], ...lines], "SIP"), ...(body ? [element("pre", { tabindex: "0", "aria-label": "Body" }, body)] : [])];
}

/** @type {(message: Message) => string} */
function routeOf(message) {
	const peer = message.isupSide ? "ISUP peer" : "SIP peer";
	return message.outgoing ? `${peer} to gateway` : `gateway to ${peer}`;
}

/** @type {(row: Row) => HTMLElement[]} */
const differencesOf = (row) => (row.differences.length
	? [table("differences", row.differences.map((one) => [one.field, one.expected, one.actual]), undefined, ["Field", "Expected", "Actual"])]
	: []);

/** @type {(row: Row, message: Message, offending: boolean) => HTMLElement[]} */
function messageView(row, message, offending) {
	return [
		element("h3", {}, `${message.label}, ${routeOf(message)}`),
		...(offending ? differencesOf(row) : []),
		...(message.defect ? [element("p", { class: "fail" }, `Malformed: ${message.defect}`)] : []),
		...(message.isSip ? decodedSip(message.bytes) : []),
		...(message.fields.length ? [table("", message.fields, message.isSip ? "ISUP in the body" : "Fields")] : []),
		element("details", { open: "" }, element("summary", {}, `${message.bytes.length} bytes`),
			element("pre", { class: "bytes", tabindex: "0" }, hexDump(message.bytes))),
	];
}

/** @type {(message: Message, offending: boolean) => HTMLElement} */
function rungOf(message, offending) {
	const text = message.label + (offending ? " ✗\u00a0offending" : "") + (message.stray ? " (belongs to no call)" : "");
	const arrow = element("span", { class: `arrow ${message.outgoing === message.isupSide ? "leftwards" : "rightwards"}` }, text);
	const time = message.time.toFixed(3);
	return element("button", {
		type: "button",
		class: `rung${offending ? " offending" : ""}${message.phase.endsWith("amble") ? " aside" : ""}`,
		"aria-pressed": "false",
		"aria-label": `${text}, ${routeOf(message)}, at ${time} seconds, ${message.phase}`,
	}, element("time", {}, time), ...[false, true].map((side) => element("span", { class: "lane" }, side === message.isupSide ? arrow : "")));
}

/** @type {(row: Row, messages: Message[]) => HTMLElement} */
function evidenceView(row, messages) {
	const pane = element("div", { class: "message", "aria-live": "polite" }, ...differencesOf(row),
		element("p", { class: "dim" }, "Choose a message to see it decoded."));
	const actors = ["seconds", "SIP peer", "gateway", "ISUP peer"].map((name) => element("span", {}, name));
	const ladder = element("div", { class: "ladder" }, element("div", { class: "actors" }, ...actors));
	const rungs = messages.map((message, index) => rungOf(message, index + 1 === row.frame));
	rungs.forEach((rung, index) => {
		const { phase } = messages[index];
		if (phase !== messages[index - 1]?.phase) ladder.append(element("div", { class: `phase${phase.endsWith("amble") ? " aside" : ""}` }, phase));
		ladder.append(rung);
		rung.onclick = () => {
			rungs.forEach((other) => other.setAttribute("aria-pressed", String(other === rung)));
			pane.replaceChildren(...messageView(row, messages[index], index + 1 === row.frame));
		};
		rung.onkeydown = (event) => {
			const next = event.key === "ArrowDown" ? rungs[index + 1] : event.key === "ArrowUp" ? rungs[index - 1] : undefined;
			if (!next) return;
			event.preventDefault();
			next.focus();
			next.click();
		};
	});
	rungs[(row.frame ?? 0) - 1]?.click();
	return element("div", { class: "evidence" }, ladder, pane);
}

/** @type {(entry: Entry) => HTMLElement} */
function factsView({ test, row }) {
	const runs = Object.entries(row.runs).map(([verdict, count]) => `${count} ${verdict}`);
	const facts = [
		["Derived from", test.derived_from],
		["Group", test.group],
		["Values", row.values],
		["Clause", `${test.standard} clause ${test.clause}`],
		["Selection", test.selection || "always"],
		["Erratum", test.erratum],
		...row.notes.map((note) => ["Note", note]),
		["Unstable", runs.length > 1 ? runs.join(", ") : null],
		["Profile", test.profile],
		["Statement", row.source],
		["Capture", row.pcap && `${row.pcap}, ${row.duration_ms} ms`],
	];
	return table("facts", /** @type {string[][]} */ (facts.filter(([, value]) => value)));
}

/** @type {(view: HTMLElement, entry: Entry) => Promise<void>} */
async function appendEvidence(view, entry) {
	if (!entry.row.pcap) return;
	const messages = await unpack(entry).catch((cause) => `this browser cannot unpack them (${cause})`);
	view.append(typeof messages === "string" ? element("p", { class: "facts" }, `No messages: ${messages}`) : evidenceView(entry.row, messages));
}

/** @type {(count: number) => string} */
const rowCount = (count) => `${count} ${count === 1 ? "row" : "rows"}`;
/** @type {(name: string) => string} */
const labelOf = (name) => name.replace(/:main$/, "");

/** @type {(finding: Finding) => HTMLElement[]} */
function mappingView({ table: contrasts }) {
	const lines = contrasts.map((line) => [labelOf(line.row).replace(/^.*?\//, ""), line.values ?? "", line.field, line.expected, line.actual, String(line.count)]);
	const head = ["First row", "Its values", "Field", "Expected", "Actual", "Rows"];
	return lines.length ? [element("div", { class: "mapping", tabindex: "0" }, table("differences", lines, undefined, head))] : [];
}

/** @type {(finding: Finding, index: number) => HTMLElement} */
function findingView(finding, index) {
	const number = String(index + 1);
	const view = element("details", { class: "finding" },
		element("summary", {}, element("b", {}, number), badge(finding.verdict, finding.rows.length), finding.summary));
	findingChoice.append(new Option(`${number}: ${finding.summary}`, number));
	view.addEventListener("toggle", () => {
		const example = entries.find((entry) => entry.label === labelOf(finding.example));
		const button = element("button", { type: "button" }, `List its ${rowCount(finding.rows.length)}`);
		button.onclick = () => showOnly(findingChoice, number);
		view.append(table("facts", [
			["Clauses", finding.clauses.join("; ")],
			...finding.hints.map((hint) => ["Set-up", hint]),
			...finding.also.map((other) => [`Also in ${rowCount(other.count)}`, other.summary]),
		]), ...mappingView(finding), button);
		if (!example) return;
		view.append(element("p", {}, "Example: ", element("code", {}, example.label), ` ${example.test.title}. `,
			element("span", { class: example.row.verdict }, example.row.reason)));
		appendEvidence(view, example);
	}, { once: true });
	return view;
}

/** @type {() => void} */
function showFindings() {
	const { findings, hints, coverage } = heading;
	const troubled = findings.reduce((sum, finding) => sum + finding.rows.length, 0);
	byId("coverage").textContent = `${coverage.run} of the ${coverage.selected} selected purposes ran in all their rows. ` +
		(troubled ? `${rowCount(troubled)} did not pass, for these causes, the most frequent first.` : "Every row that ran has passed.");
	byId("hints").append(...hints.map((hint) => element("li", {}, element("b", {}, "Check the set-up: "), hint)));
	byId("findings").append(...findings.map(findingView));
}

/** @type {() => void} */
function offerItems() {
	const answers = heading.setups.flatMap((setup) => /** @type {{item: string, description: string}[]} */ (Array.isArray(setup?.pics) ? setup.pics : []));
	const items = [...new Set(entries.flatMap((entry) => entry.items))].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
	const isOfOneSuite = new Set(cases.map((test) => test.suite)).size === 1;
	for (const item of items) {
		const meaning = isOfOneSuite ? answers.find((answer) => answer?.item === item)?.description : undefined;
		itemChoice.append(new Option(`${item} ${meaning ?? ""}`, item));
	}
}

/** @type {(entry: Entry) => HTMLElement} */
function rowView(entry) {
	const { test, row } = entry;
	const view = element("details", { class: "row" }, element("summary", {}, badge(row.verdict), element("code", {}, entry.label),
		test.title + (test.derived ? " [derived]" : ""), row.reason && element("span", { class: `reason ${row.verdict}` }, row.reason)));
	view.addEventListener("toggle", () => {
		view.append(factsView(entry));
		appendEvidence(view, entry);
	}, { once: true });
	return view;
}

/** @type {() => void} */
function showMore() {
	const list = byId("rows");
	list.append(...matching.slice(list.childElementCount, list.childElementCount + PAGE_SIZE).map(rowView));
	byId("more").hidden = list.childElementCount === matching.length;
	byId("shown").textContent = `${matching.length} of ${entries.length} rows match; the worst come first.`;
}

/** @type {() => void} */
function filter() {
	const words = search.value.toLowerCase().split(/\s+/);
	const wanted = [...byId("verdicts").querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);
	matching = entries.filter((entry) => wanted.includes(entry.row.verdict) &&
		(!findingChoice.value || entry.finding === findingChoice.value) && (!itemChoice.value || entry.items.includes(itemChoice.value)) &&
		(!groupChoice.value || entry.group === groupChoice.value) && words.every((word) => entry.text.includes(word)));
	byId("rows").replaceChildren();
	showMore();
}

/** A link such as report.html#TP_107_002:VA_06 opens that row. @type {() => void} */
function followLink() {
	const wanted = new URLSearchParams(`text=${location.hash.slice(1)}`).get("text");
	if (!wanted || wanted === search.id) return;
	search.value = wanted;
	filter();
	const exact = matching.findIndex((entry) => entry.label.endsWith(wanted));
	(byId("rows").children[exact] ?? byId("rows").firstElementChild)?.setAttribute("open", "");
	byId("rows-title").scrollIntoView();
}

const findingOfRow = new Map(heading.findings.flatMap((finding, index) => finding.rows.map((name) => [labelOf(name), String(index + 1)])));
/** @type {Entry[]} */
const entries = cases.flatMap((test) => test.rows.map((row) => ({ test, row }))).map(({ test, row }, number) => {
	const label = `${test.suite}/${test.id}${row.name === "main" ? "" : `:${row.name}`}`;
	const text = [label, label.replaceAll("_", ""), test.title, test.clause, test.selection, test.erratum, row.values, row.reason, ...row.notes];
	const items = test.selection.split(/[ ()]/).filter((word) => word.includes("/"));
	return { test, row, number, label, items, finding: findingOfRow.get(label) ?? "", group: `${partOf(test)} ${groupOf(test)}`, text: text.join(" ").toLowerCase() };
}).sort((a, b) => VERDICTS.indexOf(a.row.verdict) - VERDICTS.indexOf(b.row.verdict));

for (const verdict of VERDICTS) {
	const count = entries.filter((entry) => entry.row.verdict === verdict).length;
	byId("verdicts").append(element("label", {}, element("input", { type: "checkbox", value: verdict, checked: "" }), badge(verdict, count)));
}
byId("filters").oninput = filter;
byId("filters").onsubmit = (event) => event.preventDefault();
byId("more").onclick = () => {
	const first = byId("rows").childElementCount;
	showMore();
	byId("rows").children[first].querySelector("summary")?.focus();
};
window.onhashchange = followLink;
showFindings();
showTotals();
offerItems();
filter();
followLink();
