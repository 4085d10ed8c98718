/** The user's own equations, in blocks that are estimated together. */
@NullMarked
package dev.engel.model.internal.block;

import org.jspecify.annotations.NullMarked;
