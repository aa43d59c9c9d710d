// Reads a JSON list of function bodies, and prints the list of their results.
import { readFileSync } from "node:fs";
import { glMatrix, mat4, quat, vec3 } from "gl-matrix";
import * as THREE from "three";

const names = { THREE, glMatrix, mat4, quat, vec3 };
const bodies = JSON.parse(readFileSync(0, "utf8"));
console.log(JSON.stringify(bodies.map((body) => new Function(...Object.keys(names), body)(...Object.values(names)))));
