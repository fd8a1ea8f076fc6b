$schema: https://json-schema.org/draft/2020-12/schema
description: The grids that tailbook tabulates. Names inside a law's block are checked against its declaration.
type: object
required: [laws]
additionalProperties: false
if: {not: {required: [extends]}}
then: {properties: {laws: {minProperties: 1}}}
properties:
  out:
    description: The folder to publish to. Without it, tables.
    type: string
    minLength: 1
  extends:
    description: The set to add to. Either shipped, or a folder, relative to the config's file.
    type: string
    minLength: 1
  definitions:
    description: Python files that define laws, relative to the config's file. A build runs them.
    anyOf: [{type: string, minLength: 1}, {type: array, items: {type: string, minLength: 1}}]
  seed:
    description: The root seed. Each shard's own follows from this and its identity.
    type: integer
    default: 1
  job_seconds:
    description: Shards are grouped into jobs of about this length. It changes no result.
    type: number
    exclusiveMinimum: 0
    default: 60
  alpha:
    $ref: "#/$defs/values"
    default: [0.1, 0.05, 0.025, 0.01, 0.005, 0.001]
  sizes:
    $ref: "#/$defs/values"
    default: [{from: 1, to: 8}, 10, 12, 15, 19, 24, 31, 40, 52, 68, 90, 125, 190, 350, 1000, inf]
  floor:
    $ref: "#/$defs/floor"
    default: 1e-9
  error:
    $ref: "#/$defs/error"
    default: {usual: 0.0025, far: 0.01}
  laws:
    type: object
    additionalProperties:
      type: [object, "null"]
      properties:
        floor: {$ref: "#/$defs/floor"}
        error: {$ref: "#/$defs/error"}
        also: {$ref: "#/$defs/grids"}
        power:
          type: [object, "null", boolean]
          not: {const: true}
          properties:
            error: {type: number, minimum: 0.0001, maximum: 0.1}
            also: {$ref: "#/$defs/grids"}
          additionalProperties: {$ref: "#/$defs/values"}
      additionalProperties:
        anyOf: [{$ref: "#/$defs/values"}, {$ref: "#/$defs/companion"}]
$defs:
  floor:
    description: The smallest tail probability that the curves serve.
    type: number
    minimum: 1e-30
    maximum: 0.01
  error:
    description: Relative standard errors of a tail probability, down to 0.001 (usual) and down to the floor (far).
    type: object
    additionalProperties: false
    properties:
      usual: {type: number, minimum: 0.000005, maximum: 0.1}
      far: {type: number, minimum: 0.00002, maximum: 0.1}
  range:
    type: object
    required: [from, to]
    additionalProperties: false
    properties:
      from: {type: number}
      to: {type: number}
      step: {type: number, exclusiveMinimum: 0}
  value:
    anyOf: [{type: [number, string, boolean, "null"]}, {$ref: "#/$defs/range"}]
  values:
    anyOf: [{$ref: "#/$defs/value"}, {type: array, minItems: 1, items: {$ref: "#/$defs/value"}}]
  grids:
    type: array
    items: {type: object, additionalProperties: {$ref: "#/$defs/values"}}
  companion:
    description: The grids of a further table that the law declares.
    type: array
    minItems: 1
    items: {type: object, not: {anyOf: [{required: [from]}, {required: [to]}]}}
