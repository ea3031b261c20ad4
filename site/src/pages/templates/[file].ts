import { writeCsv, writeWorkbook } from "@core/index.ts";
import type { APIRoute } from "astro";
import { TEMPLATES, WORKBOOK_TEMPLATES } from "~/lib/templates.ts";

export const getStaticPaths = () => [
  ...Object.entries(WORKBOOK_TEMPLATES).map(([file, sheets]) => ({
    params: { file },
    props: { body: writeWorkbook(sheets) },
  })),
  ...Object.entries(TEMPLATES).map(([name, { rows }]) => ({
    params: { file: `${name}.csv` },
    props: { body: writeCsv(rows) },
  })),
];

export const GET: APIRoute = ({ props }) => new Response(props.body);
