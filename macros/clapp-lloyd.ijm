// Figures 1 to 8 of Clapp, "A modified Lloyd algorithm for characterizing vector fields".
//
//   ./quatsig macros/clapp-lloyd.ijm "model=[velocity.tif] field=[parameters.tif] levels=8"
//
// model   a velocity model, for figures 1 to 3; a synthetic one with salt by default
// field   two or more channels, of which figures 4 to 8 take the first two; by default the model
//         if it has them, else a synthetic velocity field with the stretch of its grid
// levels  reference velocities at each depth, for figures 1 to 3 (default 8)
// points  entries at each depth, for figures 7 and 8 (default 18); the even grid has eight times more
// unit    of the velocity, which is the first channel
// output  the folder for the figures and the codebook (default output/clapp-lloyd)
//
// Of a cube, the middle slice is used.

var WIDTH = 400, HEIGHT = 230, unit;

run("QuatSig Macro Functions");
Ext.readOptions(getArgument(), "model field levels points unit output");
modelFile = Ext.option("model", "");
fieldFile = Ext.option("field", "");
levels = countOption("levels", "8");
points = countOption("points", "18");
unit = Ext.option("unit", "m/s");
folder = Ext.outputFolder("output/clapp-lloyd");
setBatchMode(true);

modelSource = load(modelFile, "salt-model");
getDimensions(width, height, channels, slices, frames);
if (fieldFile == "" && channels > 1) fieldFile = modelFile;
velocity = takeChannels(1, "velocity");
fieldSource = load(fieldFile, "stretched-grid");
getDimensions(width, height, channels, slices, frames);
if (channels < 2) exit("field must have two channels or more. Give a single one as model=[file].");
field = takeChannels(2, "field");

oneIteration(velocity, levels, folder + "figure-1.png", modelSource);
referenceVelocities(velocity, levels, folder, modelSource);
histograms(field, points, folder, fieldSource);
evenAgainstLloyd(field, points, folder + "figure-8.png", fieldSource);
setBatchMode(false);

function countOption(key, usual) {
  text = Ext.option(key, usual);
  count = parseFloat(text);
  if (!(count >= 1 && count <= 512 && count == floor(count)))
    exit("The option " + key + " must be a whole number from 1 to 512.");
  return count;
}

// Opens a file or else makes a sample, and returns a sentence that says which.
function load(file, sample) {
  if (file == "") {
    run("Synthetic Sample...", "name=" + sample);
    return " Synthetic stand-in for the paper's model.";
  }
  Ext.openData(file);
  if (bitDepth() == 24) run("Make Composite");
  return " Data: " + File.getName(file) + ".";
}

// Replaces the active image by the first channels of its middle slice.
function takeChannels(count, title) {
  whole = getImageID();
  getDimensions(width, height, channels, slices, frames);
  middle = floor(slices / 2) + 1;
  run("Select None");
  if (channels > 1) {
    run("Duplicate...", "title=" + title + " duplicate channels=1-" + count + " slices=" + middle + " frames=1");
  } else {
    setSlice(middle);
    run("Duplicate...", "title=" + title);
  }
  part = getImageID();
  selectImage(whole);
  close();
  selectImage(part);
  Property.set("quatsig.unit.1", unit);
  return part;
}

// Quantises each row, and returns the IDs of the quantised image and of its error.
function quantize(image, options) {
  selectImage(image);
  stem = getTitle();
  run("Lloyd Quantize...", "scope=rows " + options);
  quantized = getImageID();
  rename("quantized" + quantized);
  close(stem + "-labels");
  selectImage(stem + "-error");
  rename("error" + quantized);
  return newArray(quantized, getImageID());
}

function selectChannel(image, channel) {
  selectImage(image);
  if (nSlices > 1) Stack.setChannel(channel);
}

function panel(image, channel, label, style) {
  selectChannel(image, channel);
  Ext.addPanel(label, WIDTH, HEIGHT, style);
}

// The colours of errors run to the largest, and darken early so that small ones show too.
function errorPanel(error, channel, label, top) {
  label += ": mean " + d2s(statistic(error, channel, "Mean"), 2) + " %, largest "
    + d2s(statistic(error, channel, "Max"), 1) + " %";
  panel(error, channel, label, "map=heat gamma=0.6 quantity=Error unit=% min=0 max=" + maxOf(0.01, top));
}

function statistic(image, channel, name) {
  selectChannel(image, channel);
  return getValue(name);
}

// The mean change of a row's mean error from one depth to the next, in per cent.
function striping(error) {
  selectImage(error);
  run("Select All");
  setKeyDown("alt");
  rows = getProfile();
  setKeyDown("none");
  run("Select None");
  sum = 0;
  for (y = 1; y < rows.length; y++) if (!isNaN(rows[y] - rows[y - 1])) sum += abs(rows[y] - rows[y - 1]);
  return sum / maxOf(1, rows.length - 1);
}

// A row of the active image, in words.
function depth(row) {
  Stack.getUnits(xUnit, yUnit, zUnit, timeUnit, valueUnit);
  if (startsWith(yUnit, "pixel")) return "row " + row;
  x = 0;
  toScaled(x, row);
  return "depth " + round(1000 * row) / 1000 + " " + yUnit;
}

// Figure 1: the three steps, on the histogram of one depth, from evenly spaced entries.
function oneIteration(image, levels, path, source) {
  selectImage(image);
  row = floor(0.7 * getHeight());
  place = depth(row);
  values = newArray(0);
  for (x = 0; x < getWidth(); x++)
    if (!isNaN(getValue(x, row))) values[values.length] = getValue(x, row);
  if (values.length == 0) values = newArray(0, 0);
  Array.getStatistics(values, low, high);
  if (high == low) high = low + 1;
  even = newArray(levels);
  sums = newArray(levels);
  counts = newArray(levels);
  for (i = 0; i < levels; i++) even[i] = low + (i + 0.5) * (high - low) / levels;
  for (x = 0; x < values.length; x++) {
    cell = minOf(levels - 1, floor((values[x] - low) / (high - low) * levels));
    sums[cell] += values[x];
    counts[cell] += 1;
  }
  means = newArray(0);
  for (i = 0; i < levels; i++) if (counts[i] > 0) means[means.length] = sums[i] / counts[i];
  cellPanel("Step 1: divide the data into cells", values, low, high, even, even);
  cellPanel("Step 2: average each cell", values, low, high, even, means);
  cellPanel("Step 3: remove empty cells; new boundaries", values, low, high, means, means);
  Ext.saveFigure(path, 3, "Figure 1. One iteration of Lloyd's method on the velocities at " + place
    + ", from evenly spaced entries. Grey: their histogram. Blue: the cells' boundaries. Red: the codebook."
    + source);
}

// A histogram with boundaries half-way between some entries, and marks at others.
function cellPanel(label, values, low, high, divided, marked) {
  bins = 48;
  step = (high - low) / (bins - 1);
  centres = newArray(bins);
  counts = newArray(bins);
  for (i = 0; i < bins; i++) centres[i] = low + i * step;
  for (i = 0; i < values.length; i++) {
    bin = round((values[i] - low) / step);
    counts[bin] += 1;
  }
  Array.getStatistics(counts, least, most);
  Ext.addPlot(label, "Velocity (" + unit + ")", "Count (pixels)", 320, 200, "bottom=0 top=" + 1.2 * most);
  Ext.addCurve("", centres, counts, "as=bars colour=#b0b0b0");
  for (i = 1; i < divided.length; i++) {
    boundary = (divided[i - 1] + divided[i]) / 2;
    Ext.addCurve("", newArray(boundary, boundary), newArray(0, 1.2 * most), "colour=#0072b2");
  }
  heights = Array.fill(newArray(marked.length), 1.1 * most);
  Ext.addCurve("", marked, heights, "as=dots colour=#d7191c");
}

// Figures 2 and 3, on the same colour scales.
function referenceVelocities(image, levels, folder, source) {
  selectImage(image);
  getStatistics(area, mean, low, high);
  style = "map=viridis quantity=Velocity unit=[" + unit + "] min=" + low + " max=" + maxOf(high, low + 1);
  classic = quantize(image, "method=classic levels=" + levels);
  modified = quantize(image, "method=modified levels=" + levels);
  best = quantize(image, "method=best levels=" + levels);
  top = statistic(classic[1], 1, "Max");
  before = striping(classic[1]);
  after = striping(modified[1]);
  panel(image, 1, "The model", style);
  panel(classic[0], 1, "Reference velocities, each depth afresh", style);
  errorPanel(classic[1], 1, "Their error", top);
  Ext.saveFigure(folder + "figure-2.png", 3, "Figure 2. Up to " + levels + " reference velocities at each"
    + " depth, by Lloyd's method from a random start. A depth that ends in a local minimum shows as a stripe"
    + " in the error." + source);
  verdict = "Clapp finds both lower, and so they are here.";
  if (after >= before || statistic(modified[1], 1, "Mean") >= statistic(classic[1], 1, "Mean"))
    verdict = "Clapp finds both lower; on this model they are not.";
  panel(modified[0], 1, "Reference velocities by Clapp's method", style);
  errorPanel(modified[1], 1, "Their error", top);
  panel(best[0], 1, "The least-squares optimum", style);
  errorPanel(best[1], 1, "Its error", top);
  Ext.saveFigure(folder + "figure-3.png", 2, "Figure 3. (a, b) Each depth starts from the one above, and"
    + " cells are split at random. From figure 2, whose colour scales these are, the mean error goes from "
    + d2s(statistic(classic[1], 1, "Mean"), 2) + " to " + d2s(statistic(modified[1], 1, "Mean"), 2)
    + " %, and the striping, its mean change from one depth to the next, from " + d2s(before, 2) + " to "
    + d2s(after, 2) + " %. " + verdict + " (c, d) The exact optimum, which is not in the paper." + source);
}

function channelName(image, channel) {
  selectChannel(image, channel);
  name = split(getInfo("slice.label") + " ", "\n");
  name = String.trim(name[0]);
  if (name == "" || startsWith(name, "c:")) name = "channel " + channel;
  return name;
}

function histogramPanel(image, label, options) {
  selectImage(image);
  run("Joint Histogram...", "channel_x=2 channel_y=1 " + options);
  Ext.addPanel(label);
  close("field-histogram");
  close("field-counts");
}

// Figures 4 to 7.
function histograms(image, levels, folder, source) {
  for (c = 1; c <= 2; c++) {
    name = channelName(image, c);
    panel(image, c, "Parameter " + substring("AB", c - 1, c), "map=viridis clip=100 quantity=[" + name + "]");
  }
  Ext.saveFigure(folder + "figure-4.png", 2, "Figure 4. The two parameters of a vector field." + source);
  histogramPanel(image, "All depths", "bins=96");
  Ext.saveFigure(folder + "figure-5.png", 1, "Figure 5. How often each pair (A, B) of figure 4 occurs." + source);

  codebook = "[" + folder + "codebook.csv]";
  quantize(image, "method=modified levels=" + levels + " save=" + codebook);
  options = newArray("", "codebook=" + codebook);
  captions = newArray("6. Joint histograms at three depths, each on axes of its own.",
    "7. The histograms of figure 6 under each depth's codebook (red stars), by Clapp's method.");
  depths = newArray(0.15, 0.3, 0.5);
  for (figure = 0; figure < 2; figure++) {
    for (d = 0; d < depths.length; d++) {
      selectImage(image);
      row = floor(depths[d] * getHeight());
      histogramPanel(image, "At " + depth(row), "size=280 bins=40 row=" + row + " " + options[figure]);
    }
    Ext.saveFigure(folder + "figure-" + (6 + figure) + ".png", 3, "Figure " + captions[figure] + source);
  }
}

// Figure 8.
function evenAgainstLloyd(image, levels, path, source) {
  even = quantize(image, "method=even levels=" + 8 * levels);
  lloyd = quantize(image, "method=modified levels=" + levels);
  tops = newArray(2);
  verdict = "";
  for (c = 1; c <= 2; c++) {
    tops[c - 1] = maxOf(statistic(even[1], c, "Max"), statistic(lloyd[1], c, "Max"));
    ratio = statistic(lloyd[1], c, "Mean") / statistic(even[1], c, "Mean");
    name = channelName(image, c);
    if (ratio < 1) verdict += " For " + name + " that holds: Lloyd's mean error is " + d2s(ratio, 2) + " of the grid's.";
    else if (ratio < 1e6) verdict += " For " + name + " it does not hold: Lloyd's mean error is " + d2s(ratio, 1)
      + " times the grid's.";
    if (ratio < 1 && statistic(lloyd[1], c, "Max") > statistic(even[1], c, "Max"))
      verdict += " Its largest error is greater, though, since rare values get no point of their own.";
  }
  other = quantize(image, "method=modified scaling=deviation levels=" + levels);
  verdict += " The parameters are scaled to equal ranges, as in the paper, and that decides how they share the"
    + " error: scaled to equal standard deviations, Lloyd's means are " + d2s(statistic(other[1], 1, "Mean"), 2)
    + " and " + d2s(statistic(other[1], 2, "Mean"), 2) + " %.";
  for (c = 1; c <= 2; c++) errorPanel(even[1], c, "Even grid, " + channelName(image, c), tops[c - 1]);
  for (c = 1; c <= 2; c++) errorPanel(lloyd[1], c, "Lloyd, " + channelName(image, c), tops[c - 1]);
  Ext.saveFigure(path, 2, "Figure 8. The error of each parameter with (a, b) an even grid of " + 8 * levels
    + " points over each depth's range, and (c, d) Clapp's method with " + levels + ". Clapp finds the smaller"
    + " error with an eighth of the points." + verdict + source);
}
