/** The exact affine Stone index demand system, for households. */
@NullMarked
package dev.engel.model.internal.forms.easi;

import org.jspecify.annotations.NullMarked;
