import { writeCsv } from "@core/formats/csv.ts";
import { writeWorkbook } from "@core/formats/workbook.ts";
import type { APIRoute } from "astro";
import { TEMPLATES, WORKBOOK_TEMPLATE } from "~/lib/templates.ts";

export const getStaticPaths = () => [
  { params: { file: WORKBOOK_TEMPLATE }, props: { body: writeWorkbook([TEMPLATES.proposers, TEMPLATES.acceptors]) } },
  ...Object.entries(TEMPLATES).map(([name, { rows }]) => ({
    params: { file: `${name}.csv` },
    props: { body: writeCsv(rows) },
  })),
];

export const GET: APIRoute = ({ props }) => new Response(props.body);
