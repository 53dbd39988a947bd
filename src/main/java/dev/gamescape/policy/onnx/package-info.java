/** Internal. ONNX files as policies. ONNX Runtime is loaded with the first of them. */
@NullMarked
package dev.gamescape.policy.onnx;

import org.jspecify.annotations.NullMarked;
