/**
 * What every method stands on: ImgLib2 images as flat arrays, parallel loops, progress and
 * refusals. Only {@link org.quatsig.core.Refusal} is meant for scripts; the rest is internal.
 */
package org.quatsig.core;
