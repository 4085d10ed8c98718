/** One model definition, and the one equation system that its components write. */
@NullMarked
package dev.engel.model.internal.system;

import org.jspecify.annotations.NullMarked;
