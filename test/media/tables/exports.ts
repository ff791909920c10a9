import writeExcelFile from "write-excel-file/node";

export const VARIABLES = {
  name: { type: "string", label: "Full name" },
  code: { type: "string" },
  amount: { type: "number" },
  vip: { type: "boolean", default: false },
};
export const VALUES = [
  { name: "Zoë Müller", code: "007", amount: 1250.5, vip: true },
  { name: 'José "Pepe"; Jr, €', code: "010", amount: 3, vip: false },
];

const CLEAN = 'name,code,amount,vip\nZoë Müller,007,1250.5,true\n"José ""Pepe""; Jr, €",010,3,false\n';
const GERMAN = 'Name;Code;Amount;VIP\r\nZoë Müller;007;1.250,50;WAHR\r\n"José ""Pepe""; Jr, €";010;3;FALSCH\r\n';
const TABS = 'name\tcode\tamount\tvip\r\nZoë Müller\t007\t1250.5\tTRUE\r\nJosé "Pepe"; Jr, €\t010\t3\tFALSE\r\n';
const windows1252 = (text) => Buffer.from(text.replace("€", "\x80"), "latin1");

const SHEET = [
  ["Guest list"],
  [],
  ["Full Name", "Code", "Amount", "VIP"],
  ...VALUES.map(({ name, code, amount, vip }) => [
    name,
    { type: Number, value: Number(code), format: "000" },
    { type: Number, value: amount, format: "#,##0.00" },
    vip,
  ]),
];

/** One sheet, saved in every way. Each is [file name, content, the line of its first row]. */
export const EXPORTS = {
  "the clean file": ["rows.csv", CLEAN, 2],
  "a byte-order mark and CRLF": ["rows.csv", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`, 2],
  "CR alone, and decomposed accents": ["rows.csv", CLEAN.replaceAll("\n", "\r").normalize("NFD"), 2],
  "UTF-16 with tabs": ["rows.txt", Buffer.from(`\ufeff${TABS}`, "utf16le"), 2],
  "big-endian UTF-16 with no mark": ["rows.tsv", Buffer.from(TABS, "utf16le").swap16(), 2],
  "a legacy code page": ["rows.csv", windows1252(CLEAN), 2],
  "semicolons and decimal commas": ["rows.csv", windows1252(GERMAN), 2],
  "a sep= line": ["rows.csv", `sep=;\r\n${GERMAN}`, 3],
  "a title above the header, and blank rows": [
    "rows.csv",
    `Name,,,\n"Saved 3 June, 2026"\n,,,\n${CLEAN.replace("true\n", "true\n\n,,,\n")} \n`,
    5,
  ],
  "headers in another case, with spaces": [
    "rows.csv",
    CLEAN.replace("name,code,amount,vip", " FULL  NAME , Code,amount ,V.I.P."),
    2,
  ],
  "guarded leading zeros, and formatted amounts": [
    "rows.csv",
    CLEAN.replace("007", '="007"').replace("010", "'010").replace("1250.5", '"$1,250.50"'),
    2,
  ],
  "JSON Lines": ["rows.jsonl", `\n${VALUES.map((row) => JSON.stringify(row)).join("\r\n")}`, 2],
  "JSON by hand": [
    "rows.json",
    `// guests [2]\n${JSON.stringify(VALUES, null, 1).replace("}\n]", "}, /* more, later */\n]")}`,
    3,
  ],
  "JSON under a key, all as text": [
    "rows.json",
    JSON.stringify({ note: "[x]", rows: VALUES }, (_, value) => (typeof value === "object" ? value : String(value))),
    1,
  ],
  xlsx: [
    "rows.xlsx",
    await writeExcelFile([
      { sheet: "Notes", data: [["Read me"]] },
      { sheet: "Guests", data: SHEET },
    ]).toBuffer(),
    4,
  ],
};
