/** The nested CES system of Statistics Denmark's ADAM. */
@NullMarked
package dev.engel.model.internal.forms.nested;

import org.jspecify.annotations.NullMarked;
