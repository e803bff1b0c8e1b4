/** Opens and saves TIFF and PNG files, and notices those that are cut short. It may change. */
package org.quatsig.fiji.internal.pictures;
