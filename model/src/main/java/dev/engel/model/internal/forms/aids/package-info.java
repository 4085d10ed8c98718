/** The almost ideal demand system. */
@NullMarked
package dev.engel.model.internal.forms.aids;

import org.jspecify.annotations.NullMarked;
