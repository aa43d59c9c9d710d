"""Random programs for each library. In a rule, `<name>` is any of that rule's lines.

A program names the numbers `angle` and `reach`, runs some statements, and ends with one that changes `model`.
"""

import re
from random import Random
from typing import NamedTuple

_NUMBERS = """
n: <x> | <x> | <x> | reach | -reach | (reach / 2 + <x>) | (angle * <x>)
a: <x> | <x> | angle | -angle | (2 * angle + <x>) | (angle - reach)
s: 0.5 | 1.5 | 2.0 | -1.25 | reach
i: 0 | 1 | 2
xyz: <n>, <n>, <n>
axis: 0.0, 0.0, 1.0 | 0.0, 1.0, 0.0 | -1.0, 0.0, 0.0 | 0.6, 0.0, -0.8 | 0.48, 0.6, 0.64
any: <axis> | 1.0, <x>, <x> | <x>, 2.0, reach
unit: 0.5, 0.5, -0.5, 0.5 | 0.0, 0.6, 0.0, 0.8 | 0.36, 0.48, 0.0, -0.8
scales: <s>, <s>, <s>
order: XYZ | XZY | YXZ | YZX | ZXY | ZYX
letter: X | Y | Z
part: x | y | z
m: model | model | other
"""


class Grammar(NamedTuple):
    numbers: str
    """Declares {angle} and {reach}."""
    start: str
    rules: str
    """With `statement`, and `last` for the one that ends a program."""
    slips: str
    """Statements that the reader doesn't know, and that may change `model`."""

    def programs(self, count, seed=0):
        """Each is a list of statements, without the numbers."""
        rules = {}
        for line in (_NUMBERS + self.rules).strip().splitlines():
            name, _, choices = line.partition(": ")
            rules.setdefault(name, []).extend(choices.split(" | "))
        random = Random(seed)

        def expanded(text, depth=0):
            def choose(found):
                if found[1] == "x":
                    return f"{random.choice((-1, 1)) * random.uniform(0.1, 1.9):.2f}".replace("-", " -")
                if found[1] not in rules:
                    return found[0]
                # A rule's first line ends the recursion.
                return expanded(random.choice(rules[found[1]]) if depth < 4 else rules[found[1]][0], depth + 1)

            return re.sub(r"<(\w+)>", choose, text).replace("¶", "\n")

        return [
            [expanded(self.start), *(expanded("<statement>") for _ in range(index % 7)), expanded("<last>")]
            for index in range(count)
        ]

    def text(self, statements, angle, reach):
        return "\n".join([self.numbers.format(angle=angle, reach=reach), *statements])


_PYTHON_NUMBERS = "angle = {angle}\nreach = {reach}"
NUMPY = Grammar(
    _PYTHON_NUMBERS,
    """import numpy as np
from numpy import cos, sin
def rz(t):
    c, s = cos(t), sin(t)
    return np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]])
def pose(R, t=(0, 0, 0)):
    T = np.identity(4)
    T[0:3, 0:3] = R
    T[:-1, -1] = t
    return T
rx = lambda t: np.array([[1, 0, 0], [0, cos(t), -sin(t)], [0, sin(t), cos(t)]])
v = np.array([<xyz>])
turn = rx(<a>)
other = pose(rz(<a>), [<xyz>])
model = np.eye(4)""",
    """
v: v | np.array([<xyz>]) | <v> * <n> | <v> + <v> | np.cross(<v>, [<axis>]) | (<r>) @ (<v>) | <m>[:3, 3] | turn[<i>]
v: np.array([1, 2, 3]) | np.array([7 // 2, -7 // 2, -7 % 3]) / 2
r: turn | rz(<a>) | rx(np.radians(<a> * 50)) | (<r>).T | <r> @ <r> | np.dot(<r>, <r>) | (<r>).dot(<r>) | <m>[:3, :3]
r: np.linalg.inv(<r>) | np.diag([<scales>]) | np.transpose(<r>) | (<r>)[:, [1, 2, 0]] | (<r>)[::-1] | (<r>) * <s>
r: np.column_stack(([1, 0, 0], [<x>, 1, 0], [0, <n>, 2])) | np.stack([[2, 0, 0], [<n>, 1, 0], [0, 0, 1]], axis=<j>)
r: np.c_[[0, 1, 0], [-1, 0, <n>], [0, 0, 1]] | np.array([0, 1, 0, 0, 0, 1, 1, 0, <n>]).reshape(3, 3) | (<r>).copy()
j: 0 | 1 | -1
t: <m> | pose(<r>, <v>) | pose(t=<v>, R=<r>) | <t> @ <t> | np.linalg.inv(<t>) | np.matmul(<t>, <t>)
t: np.vstack([np.hstack([<r>, (<v>).copy().reshape(3, 1)]), [0, 0, 0, 1]]) | np.r_[np.c_[<r>, <v>], [[0, 0, 0, 1]]]
t: np.block([[<r>, (<v>)[:, None]], [np.zeros((1, 3)), 1]]) | np.linalg.multi_dot([<t>, <t>, <t>])
statement: <last> | <last> | other = <t> | other = model | other = model.copy() | turn = <r> | v = <v> | v[<i>] += <n>
statement: other[:3, 3] = <v> | turn[<i>] *= -1 | model, other = other, model | print(model) | v *= 2
statement: other = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]])¶other[:3, 3] = <v>
statement: for k in range(<i>):¶    <last> | if angle > 0.5:¶    <last>¶else:¶    <last> | angle += <x>
statement: for step in [<x>, <x>]:¶    model = model @ pose(rz(step))
last: model = model @ <t> | model = <t> @ model | model = model @ pose(<r>) @ other | model = np.linalg.inv(model)
last: model = 1.0 * model¶model[:3, :3] = <r> | model = model + 0.0¶model[<i>, 3] -= <n>
""".replace("model¶model", "model; model").replace("0.0¶model", "0.0; model"),
    """tweak(model) | model = mystery(model) | model.sort() | np.fill_diagonal(model, 2) | model.flat[3] = 5
model[pick(), 3] = 4 | np.random.shuffle(model[:3]) | helper.fix([model]) | model = model @ elsewhere
if flag: model = other | np.negative(model, out=model) | while more(): model = model @ other | model[:3, 3] = where()
keep = {'m': model}; keep['m'].resize(2, 8) | [row.fill(0) for row in model if row[0]] | exec('model = other')
for row in model: scramble(row) | np.dot(other, other, out=model) | model[model > 0] = 1 | model.T.put(1, 2)""",
)
SCIPY = Grammar(
    _PYTHON_NUMBERS,
    """import numpy as np
from scipy.spatial.transform import Rotation as R
turn = R.from_euler('z', <a>)
other = np.eye(4)
model = np.eye(4)""",
    """
seq: xyz | zyx | ZXZ | yxy | <order> | <order>
r: turn | R.from_euler('<seq>', [<a>, <a>, <a>]) | R.from_euler('<seq>', [<xyz>], degrees=True) | (<r>).inv()
r: R.from_euler('zy', [<a>, <a>]) | R.from_quat([<any>, <n>]) | R.from_quat([<unit>], scalar_first=True) | <r> * <r>
r: R.from_rotvec(<a> * np.array([<axis>])) | R.from_rotvec([<any>], degrees=True) | R.from_mrp([<xyz>])
r: R.from_matrix((<r>).as_matrix().T) | R.from_quat((<r>).as_quat()) | R.from_rotvec((<r>).as_rotvec())
r: R.from_euler('<seq>', (<r>).as_euler('<seq>')) | R.identity() | R.from_matrix(<m>[:3, :3])
v: [<xyz>] | (<r>).apply([<xyz>]) | turn.apply(<m>[:3, 3], inverse=True)
statement: <last> | turn = <r> | turn *= <r> | kept = turn¶turn *= <r>¶turn = turn * kept | other[:3, 3] = <v>
statement: other[:3, :3] = (<r>).as_matrix() | print(turn.as_euler('xyz', degrees=True))
last: model[:3, :3] = (<r>).as_matrix() | model[:3, 3] = <v> | model = other @ model
last: model[:3, :3] = model[:3, :3] @ (<r>).as_matrix()
""",
    """model[:3, :3] = R.random().as_matrix() | model[:3, :3] = (turn ** 2).as_matrix() | adjust(model)
model[:3, :3] = R.from_euler('x', 1, unit='deg').as_matrix() | model[:3, :3] = turn.mean().as_matrix()""",
)
_GLM_RULES = """
v: glm::vec3(<xyz>) | v | glm::vec3(<n>) | <v> + <v> | -(<v>) | (<v>) * 0.5f | glm::cross(<v>, v) | q * (<v>)
v: glm::vec3(<m>[3]) | glm::vec3(<t> * glm::vec4(<v>, 1.0f))
q: q | glm::angleAxis(F(<a>), glm::vec3(<axis>)) | glm::angleAxis(F(<a>), glm::normalize(glm::vec3(<any>))) | <q> * <q>
q: glm::quat(<unit>) | glm::quat(glm::vec3(<a>, <a>, <a>)) | glm::inverse(<q>) | glm::conjugate(<q>)
q: glm::normalize(glm::quat(<n>, <any>)) | glm::rotate(glm::quat(1, 0, 0, 0), F(<a>), glm::vec3(<any>))
q: glm::quat_cast(glm::mat4_cast(<q>))
t: <m> | glm::translate(<t>, <v>) | glm::rotate(<t>, F(<a>), glm::vec3(<any>)) | glm::scale(<t>, glm::vec3(<scales>))
t: glm::mat4(1.0f) | glm::translate(<v>) | glm::rotate(glm::radians(F(<n> * 40)), glm::vec3(<any>)) | <t> * <t>
t: glm::inverse(<t>) | glm::mat4_cast(<q>) | glm::mat4(glm::mat3(<t>)) | glm::mat4(glm::transpose(glm::mat3(<t>)))
t: glm::inverse(glm::lookAt(<v>, glm::vec3(5, 4, 3), glm::vec3(0, 1, 0)))
t: glm::mat4(1, 0, 0, 0, <n>, 1, 0, 0, 0, 0, 2, 0, <xyz>, 1)
statement: <last> | <last> | other = <t>; | other = model; | q = <q>; | v = <v>; | v.<part> += <n>; | q *= <q>;
statement: other[3] = glm::vec4(<v>, 1.0f); | other *= <t>; | angle *= <x>;
last: model = model * <t>; | model = <t> * model; | model *= <t>; | model[3][<i>] = <n>; | model[<i>][<i>] += 0.25f;
last: model = glm::rotate(model, F(<a>), glm::vec3(<any>)); | model = glm::translate(model, <v>);
last: model[3].<part> -= <n>;
"""
GLM = Grammar(
    "float angle = {angle}f, reach = {reach}f;",
    """glm::vec3 v(<xyz>);
glm::quat q = glm::angleAxis(float(<a>), glm::vec3(<axis>));
auto other = glm::translate(glm::mat4(1.0f), v);
glm::mat4 model{1.0f};""",
    _GLM_RULES.replace("F(", "float(")
    + """t: glm::eulerAngle<order>(float(<a>), float(<a>), float(<a>)) | glm::yawPitchRoll(angle, 0.3f, reach)
t: glm::mat4(<q>) | glm::translate(glm::vec3(7 / 2, -7 / 2, (int)(reach * 3) % 3))
statement: for (int k = 0; k < <i>; ++k) { <last> } | if (reach > 1 && angle < 2) <last> else <last>
statement: { glm::mat4& same = model; same = <t>; } | { glm::mat4 model(1.0f); <last> other = model; }
statement: { glm::mat4* at = &other; *at = <t>; } | { int k = 2; while (k--) { if (k == <i>) continue; <last> } }
""",
    """tweak(model); | tweak(&model); | model = mystery(model); | glm::value_ptr(model)[13] = 2; | model[pick()][0] = 4;
{ float* cells = &model[0][0]; cells[3] = 1; } | if (flag) model = other; | model = glm::shearX3D(model, 1.f, 0.f);
memcpy(&model, &other, 64); | std::swap(model, other); | model = flag ? other : model; | model = parent * model;
switch (key) { case 1: model = other; } | for (auto& each : all) model *= each; | fill(model[3]); | model++;
glGetFloatv(GL_MODELVIEW_MATRIX, &model[0][0]); | [=]() mutable { model = other; }(); | cin >> model[3][0];""",
)
PYGLM = Grammar(
    _PYTHON_NUMBERS,
    """from pyglm import glm
v = glm.vec3(<xyz>)
q = glm.angleAxis(<a>, glm.vec3(<axis>))
other = glm.translate(glm.mat4(), v)
model = glm.mat4(1)""",
    re.sub(r"(?<=\d)f\b|;|\bF(?=\()", "", _GLM_RULES).replace("::", ".")
    + "statement: kept = v¶v *= 2¶other = glm.translate(other, kept) | other[3, <i>] = <n>\n",
    "tweak(model) | model = mystery(model) | model[pick()] = glm.vec4(1) | model = glm.matrixCompMult(model, other)",
)
CGLM = Grammar(
    "float angle = {angle}f, reach = {reach}f;",
    """vec3 v = {<xyz>};
versor q;
glm_quat(q, <a>, <any>);
mat4 other = GLM_MAT4_IDENTITY_INIT, model;
glm_mat4_identity(model);""",
    """
v: v | (vec3){<xyz>}
statement: <last> | <last> | glm_mat4_copy(model, other); | glm_translate_make(other, <v>); | v[<i>] = <n>;
statement: glm_rotate_make(other, <a>, (vec3){<any>}); | glm_scale_make(other, (vec3){<scales>});
statement: glm_quat_mat4(q, other);
statement: glm_euler_<lower>((vec3){<a>, <a>, <a>}, other); | glm_quatv(q, <a>, (vec3){<any>});
statement: glm_lookat(<v>, (vec3){5, 4, 3}, GLM_YUP, other); glm_mat4_inv(other, other);
lower: xyz | xzy | yxz | yzx | zxy | zyx
last: glm_translate(model, <v>); | glm_rotate(model, glm_rad(<n> * 30), (vec3){<any>}); | glm_scale_uni(model, <s>);
last: glm_scale(model, (vec3){<scales>}); | glm_rotate_<part>(model, <a>, model); | glm_translate_<part>(model, <n>);
last: glm_mat4_mul(other, model, model); | glm_mat4_mul(model, other, model); | glm_mat4_inv(model, model);
last: glm_rotate_at(model, <v>, <a>, (vec3){<any>}); | glm_quat_rotate(model, q, model); | model[3][<i>] += <n>;
""",
    "tweak(model); | glm_mat4_scale(model, 2); | glm_vec4_scale(model[0], 2, model[0]); | glm_inv_tr(model);",
)
EIGEN = Grammar(
    "double angle = {angle}, reach = {reach};",
    """using namespace Eigen;
Vector3d v(<xyz>);
Quaterniond q(AngleAxisd(<a>, Vector3d::Unit<letter>()));
Matrix3d turn = q.toRotationMatrix();
Eigen::Isometry3d rigid = Isometry3d::Identity();
Affine3d other(Translation3d(<xyz>));
Affine3d model = Affine3d::Identity();""",
    """
v: v | Vector3d(<xyz>) | Vector3d(<n> * v) | Vector3d(q * v) | Vector3d(<m> * v) | Vector3d(<m>.translation())
v: Vector3d(v.cross(Vector3d::UnitX())) | Vector3d(turn.col(<i>))
aa: AngleAxisd(<a>, Vector3d::Unit<letter>()) | AngleAxisd(<a>, Vector3d(<any>).normalized())
q: q | Quaterniond(<unit>) | <aa> * <aa> | q.inverse() | q.conjugate() * <aa> | Quaterniond(<n>, <any>).normalized()
q: Quaterniond(Vector4d(<unit>)) | Quaterniond(rigid.rotation())
t: <m> | Translation3d(<v>) * <aa> | q * Translation3d(<xyz>) | rigid.inverse() | other.inverse() | other * rigid
t: Translation3d(<v>) * q * Scaling(<scales>) | turn * other
statement: <last> | <last> | other = <t>; | q = <q>; | v = <v>; | v(<i>) = <n>; | v.<part>() += <n>; | v << <xyz>;
statement: turn = <aa>; | turn = (turn * q).eval(); | turn.transposeInPlace(); | turn << 0, -1, 0, 1, 0, <n>, 0, 0, 2;
statement: turn << Vector3d(0, 1, 0), Vector3d(0, 0, 1), Vector3d(1, 0, <n>); | turn.row(<i>) *= -1;
statement: rigid.rotate(<q>); | rigid.pretranslate(<v>); | rigid.translate(<v>).prerotate(<aa>);
statement: other.linear() = turn;
last: model = model * (<t>); | model = (<t>) * model; | model.rotate(<aa>); | model.prerotate(<q>);
last: model.translate(<v>);
last: model.pretranslate(<v>); | model.scale(<s>); | model.prescale(Vector3d(<scales>)); | model.translation() = <v>;
last: model.translation() << <xyz>; | model.linear() = turn * model.linear(); | model(<i>, 3) = <n>;
last: model.matrix().block<3, 3>(0, 0) = turn.transpose(); | model.matrix().topRightCorner(3, 1) = <v>;
last: model.matrix() = other.matrix().inverse() * model.matrix();
""",
    """tweak(model); | model.shear(1, 2); | model.matrix().setRandom(); | model.linear().col(0).swap(v);
model.data()[12] = 3; | model.translation().array() += 1; | model.fromPositionOrientationScale(v, q, v);
{ auto moved = model.translation(); scramble(moved); } | model.linear().applyOnTheLeft(turn);""",
)
_JAVASCRIPT_NUMBERS = "let angle = {angle}, reach = {reach};"
_THREE_RULES = """
v: new THREE.Vector3(<xyz>) | v | v.clone().applyQuaternion(q) | new THREE.Vector3().crossVectors(v, <v>)
u: new THREE.Vector3(<axis>) | new THREE.Vector3(<any>).normalize()
e: new THREE.Euler(<a>, <a>, <a>) | new THREE.Euler(<a>, <a>, <a>, '<order>')
e: new THREE.Euler().setFromQuaternion(q, '<order>')
q: q | new THREE.Quaternion(<unit>) | new THREE.Quaternion().setFromEuler(<e>) | q.clone().invert().multiply(<q>)
q: new THREE.Quaternion().setFromAxisAngle(<u>, <a>) | new THREE.Quaternion().setFromUnitVectors(<u>, <u>)
rigid: new THREE.Matrix4().makeRotation<letter>(THREE.MathUtils.degToRad(<n> * 40))
rigid: new THREE.Matrix4().makeTranslation(<xyz>)
rigid: new THREE.Matrix4().makeRotationAxis(<u>, <a>) | new THREE.Matrix4().makeRotationFromEuler(<e>).setPosition(<v>)
rigid: new THREE.Matrix4().makeRotationFromQuaternion(<q>)
rigid: new THREE.Matrix4().lookAt(<v>, new THREE.Vector3(5, 4, 3), <u>)
statement: <last> | <last> | q.premultiply(<q>); | q.copy(<q>); | v.add(<v>); | v.<part> = <n>; | angle *= <x>;
statement: for (let k = 0; k < <i>; k++) { <last> } | if (angle > 0.5) { <last> } else { <last> }
"""
_THREE_START = (
    "const v = new THREE.Vector3(<xyz>), q = new THREE.Quaternion().setFromEuler(new THREE.Euler(<a>, 0.4, 0));\n"
)
THREE_MATRICES = Grammar(
    _JAVASCRIPT_NUMBERS,
    _THREE_START + "let other = <rigid>;\nconst model = new THREE.Matrix4();",
    _THREE_RULES
    + """t: other | <rigid> | <rigid> | <m>.clone().invert() | new THREE.Matrix4().multiplyMatrices(<t>, <t>)
t: new THREE.Matrix4().makeScale(<scales>) | new THREE.Matrix4().compose(<v>, <q>, new THREE.Vector3(<scales>))
t: new THREE.Matrix4().makeBasis(<u>, new THREE.Vector3(1, 2, 3), new THREE.Vector3(3, 1, <n>))
t: new THREE.Matrix4().set(1, <n>, 0, 2, 0, 1, 0, <n>, 0, 0, 1, 3, 0, 0, 0, 1)
t: new THREE.Matrix4().extractRotation(<t>)
statement: other = model; | other = <t>; | other.multiply(<t>); | other.makeRotation<letter>(<a>);
last: model.multiply(<t>); | model.premultiply(<t>); | model.invert(); | model.setPosition(<xyz>); | model.copy(<t>);
last: model.scale(new THREE.Vector3(<scales>)); | model.elements[12 + <i>] += <n>; | model.copyPosition(<t>);
""",
    """tweak(model); | model.makeShear(1, 0, 0, 0, 0, 0); | model.multiplyScalar(2); | model.elements.reverse();
[1, 2].forEach(() => model.multiply(other)); | setTimeout(() => { model.identity(); }); | model.elements = cells;
Object.assign(model, other); | if (flag) model.invert(); | model[name](); | flag && model.transpose();""",
)
THREE_OBJECTS = Grammar(
    _JAVASCRIPT_NUMBERS,
    _THREE_START + "const other = new THREE.Group();\nconst model = new THREE.Mesh(new THREE.BoxGeometry());",
    _THREE_RULES
    + """change: position.set(<xyz>) | position.<part> += <n> | position.copy(<v>) | rotation.set(<a>, <a>, <a>)
change: rotation.<part> = <a> | rotation.<part> -= <a> | rotation.order = '<order>' | rotation.copy(<e>)
change: quaternion.copy(<q>) | quaternion.multiply(<q>) | scale.set(<scales>) | scale.setScalar(1.5)
change: rotate<letter>(<a>)
change: translate<letter>(<n>) | rotateOnAxis(<u>, <a>) | rotateOnWorldAxis(<u>, <a>) | translateOnAxis(<v>, <n>)
change: lookAt(5, <n>, 3) | applyMatrix4(<rigid>) | applyQuaternion(<q>) | setRotationFromEuler(<e>)
statement: other.<change>; | other.<change>; | other.add(model); | other.add(model); | model.updateMatrixWorld();
statement: model.getWorldPosition(v); | other.matrixAutoUpdate = false; | other.updateMatrix();
last: model.<change>;
""",
    """tweak(model); | tweak(model.position); | other.attach(model); | model.position.random(); | helper.add(model);
model.position.lerp(v, 0.5); | model.rotation.w = 1; | model.matrixWorld.invert(); | model.position.x = pick() * 2;
other.add(model); other.children[0].rotateX(1); | other.add(model); other.traverse(each => each.rotateX(1));""",
)
GL_MATRIX = Grammar(
    _JAVASCRIPT_NUMBERS,
    "const v = vec3.fromValues(<xyz>), q = quat.create();\nlet other = mat4.create();\nconst model = mat4.create();",
    """
v: [<xyz>] | v | vec3.scale(vec3.create(), <v>, <n>) | vec3.transformMat4(vec3.create(), <v>, other)
statement: <last> | <last> | other = model; | other = mat4.clone(model); | mat4.fromTranslation(other, <v>);
statement: v[<i>] = <n>;
statement: mat4.fromRotation(other, <a>, [<any>]); | mat4.from<letter>Rotation(other, <a>); | mat4.fromQuat(other, q);
statement: quat.setAxisAngle(q, [<axis>], <a>); | quat.rotate<letter>(q, q, <a>);
statement: quat.fromEuler(q, 20, <n> * 30, -50);
statement: quat.invert(q, q); | quat.multiply(q, q, quat.fromValues(<unit>)); | mat4.fromScaling(other, [<scales>]);
statement: mat4.fromRotationTranslationScale(other, q, <v>, [<scales>]);
statement: mat4.targetTo(other, <v>, [5, 4, 3], [0, 1, 0]);
last: mat4.translate(model, <m>, <v>); | mat4.rotate(model, model, <a>, [<any>]);
last: mat4.scale(model, model, [<scales>]);
last: mat4.rotate<letter>(model, <m>, glMatrix.toRadian(<n> * 30)); | mat4.multiply(model, other, model);
last: mat4.mul(model, model, other); | mat4.invert(model, model); | model[12 + <i>] = <n>;
""",
    "tweak(model); | mat4.adjoint(model, model); | model.fill(0); | mat4.translate(model, [1, 2, 3]);"
    " | model.set(other);",
)
