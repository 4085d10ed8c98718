/** Forms with one equation a good, after Cappelen, Skjerpen and Aasness (1995), appendix A. */
@NullMarked
package dev.engel.model.internal.forms.detailed;

import org.jspecify.annotations.NullMarked;
