// Has ontouml-js validate, parse and verify a project, and prints what it read. Usage: verify_ontouml.js FILE
const { readFileSync } = require("fs");
const { serializationUtils, OntoumlVerification } = require("ontouml-js");

const text = readFileSync(process.argv[2], "utf8");
const validity = serializationUtils.validate(text);
if (validity !== true) {
  throw new Error(JSON.stringify(validity));
}
const project = serializationUtils.parse(text);
const end = (property) => [property.propertyType.stereotype, property.cardinality.value, property.aggregationKind];
const views = project.diagrams.flatMap((diagram) => diagram.contents);
console.log(
  JSON.stringify({
    issues: OntoumlVerification.verify(project).map((issue) => issue.code),
    classes: project.getAllClasses().map((own) => [own.stereotype, own.restrictedTo]),
    relations: project.getAllRelations().map((own) => [own.stereotype, ...own.properties.map(end)]),
    starts_at_general: views
      .filter((view) => view.type === "GeneralizationView")
      .map((view) => view.source.modelElement === view.modelElement.general),
  }),
);
