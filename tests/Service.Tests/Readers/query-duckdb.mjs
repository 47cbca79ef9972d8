// Prints the rows of one SQL query as JSON.
import { DuckDBInstance } from "@duckdb/node-api";

const database = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" });
const result = await (await database.connect()).runAndReadAll(process.argv[2]);
console.log(JSON.stringify(result.getRowObjectsJson()));
