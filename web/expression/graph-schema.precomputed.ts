import { graphJsonSchema } from "../../sharing/json-schema.ts";

export const GRAPH_SCHEMA = graphJsonSchema();
