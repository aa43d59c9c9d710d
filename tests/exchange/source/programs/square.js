function drawScene(gl, programInfo, buffers, spin) {
  gl.clearColor(0.0, 0.0, 0.0, 1.0);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  const fieldOfView = (45 * Math.PI) / 180;
  const aspect = gl.canvas.clientWidth / gl.canvas.clientHeight;
  const projectionMatrix = mat4.create();
  mat4.perspective(projectionMatrix, fieldOfView, aspect, 0.1, 100.0);
  const modelViewMatrix = mat4.create();
  mat4.translate(
    modelViewMatrix, // the result
    modelViewMatrix,
    [-0.0, 0.0, -6.0],
  );
  mat4.rotate(modelViewMatrix, modelViewMatrix, spin * 0.7, [0, 1, 0]);
  const normalMatrix = mat4.create();
  mat4.invert(normalMatrix, modelViewMatrix);
  mat4.transpose(normalMatrix, normalMatrix);
  bindBuffers(gl, buffers, programInfo);
  gl.useProgram(programInfo.program);
  gl.uniformMatrix4fv(programInfo.uniforms.projectionMatrix, false, projectionMatrix);
  gl.uniformMatrix4fv(programInfo.uniforms.modelViewMatrix, false, modelViewMatrix);
  gl.uniformMatrix4fv(programInfo.uniforms.normalMatrix, false, normalMatrix);
  {
    const count = 36;
    gl.drawElements(gl.TRIANGLES, count, gl.UNSIGNED_SHORT, 0);
  }
}
export { drawScene };
