/** Describes a field of any number of parameters with few reference values. */
package org.quatsig.quantize;
