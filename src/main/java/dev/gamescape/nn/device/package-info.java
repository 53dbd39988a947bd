/**
 * Internal. Starts DJL's PyTorch engine, chooses the device, and owns the tensors on it.
 *
 * <p>Code that uses DJL keeps to these rules:
 *
 * <ul>
 *   <li>Every tensor belongs to a {@link Tensors} scope. After every test, none may be alive.
 *   <li>{@code toFloatArray}, {@code toByteBuffer}, {@code getFloat} and {@code clip} read back from the device, and a
 *       scalar operand is uploaded. Only {@link Tensors} may do either, and an update's epochs read nothing.
 *   <li>{@code toType}, {@code toDevice} and {@code duplicate} silently cut the graph, so none is used on one.
 *   <li>A DJL operation that is new to the product needs a line in bindings.cpp; {@code BoundMethodsTest} names it.
 *   <li>DJL finds its engine through service files, which shading breaks, so libraries stay separate jars.
 * </ul>
 */
@NullMarked
package dev.gamescape.nn.device;

import org.jspecify.annotations.NullMarked;
