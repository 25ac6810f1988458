-- The test-signal source. The build lays each signal out as a list of marks, and this draws them.

local signal_source = catalogue.signal_source
local drawings = {}

-- Nil if the file is missing. It is data, so it runs with no access to anything.
local function load_drawing(name)
  if name and drawings[name] == nil then
    local path = folder .. "signals/" .. name .. ".lua"
    local chunk = loadstring(obs.os_quick_read_utf8_file(path) or "")
    drawings[name] = chunk and setfenv(chunk, {})() or false
    if not drawings[name] then
      obs.script_log(obs.LOG_WARNING, "Cannot load " .. path .. ". Keep the signals folder beside the script.")
    end
  end
  return drawings[name] or nil
end

local function clocks_at(frame, rate)
  local second = math.floor(frame * rate.den / rate.num)
  return { frame = frame, second = second, frameOfSecond = frame - math.ceil(second * rate.num / rate.den) }
end

local function is_shown(mark, clocks)
  for _, condition in ipairs(mark.when or {}) do
    local value = clocks[condition.of]
    if condition.period then
      value = value % condition.period
    end
    if value < condition.from or value >= condition.to then
      return false
    end
  end
  return true
end

local function draw_mark(effect, mark)
  local left, top, width, height = unpack(mark.at)
  local rgb, origin = mark.rgb, mark.origin or { 0, 0 }
  set_uniform(effect, "size", width, height, top, mark.parity or -1)
  set_uniform(effect, "from", rgb[1], rgb[2], rgb[3], 0)
  set_uniform(effect, "to", rgb[4] or rgb[1], rgb[5] or rgb[2], rgb[6] or rgb[3], 0)
  set_uniform(effect, "shape", mark.phase and 2 or mark.round or 0, origin[1], origin[2], 0)
  for _, term in ipairs({ "start", "linear", "across", "down" }) do
    obs.gs_effect_set_int(obs.gs_effect_get_param_by_name(effect, "phase_" .. term), mark.phase and mark.phase[term] or 0)
  end
  obs.gs_matrix_push()
  obs.gs_matrix_translate3f(left, top, 0)
  while obs.gs_effect_loop(effect, "Draw") do
    obs.gs_draw_sprite(nil, 0, width, height)
  end
  obs.gs_matrix_pop()
end

local function draw_layer(layer)
  local effect = obs.obs_get_base_effect(obs.OBS_EFFECT_DEFAULT)
  while obs.gs_effect_loop(effect, "Draw") do
    obs.obs_source_draw(obs.gs_texrender_get_texture(layer), 0, 0, 0, 0, false)
  end
end

-- A source that is destroyed cannot free its layers, for that takes the graphics lock. The next one uses them.
local spare_layers = {}

-- Draws the marks that are shown at these clocks, over another layer if one is given, and returns the layer.
local function paint_layer(layer, drawing, marks, clocks, beneath)
  local effect = load_effect(signal_source.id)
  layer = layer or table.remove(spare_layers) or obs.gs_texrender_create(obs.GS_RGBA, obs.GS_ZS_NONE)
  obs.gs_texrender_reset(layer)
  if effect and obs.gs_texrender_begin(layer, drawing.width, drawing.height) then
    obs.gs_ortho(0, drawing.width, 0, drawing.height, -100, 100)
    obs.gs_blend_state_push()
    obs.gs_reset_blend_state()
    if beneath then
      draw_layer(beneath)
    end
    for _, mark in ipairs(marks) do
      if is_shown(mark, clocks) then
        draw_mark(effect, mark)
      end
    end
    obs.gs_blend_state_pop()
    obs.gs_texrender_end(layer)
  end
  return layer
end

local definition = {
  id = signal_source.id,
  type = obs.OBS_SOURCE_TYPE_INPUT,
  output_flags = bit.bor(obs.OBS_SOURCE_VIDEO, obs.OBS_SOURCE_CUSTOM_DRAW),
}
add_menus(definition, signal_source.menus)

definition.get_name = function()
  return signal_source.name
end

definition.update = function(instance, settings)
  instance.drawing = load_drawing(signal_source.drawings[chosen(signal_source.menus, settings)])
  instance.started = obs.obs_get_video_frame_time()
end

definition.create = function(settings)
  local instance = {}
  definition.update(instance, settings)
  return instance
end

definition.destroy = function(instance)
  spare_layers[#spare_layers + 1] = instance.still
  spare_layers[#spare_layers + 1] = instance.moving
end

definition.get_width = function(instance)
  return instance.drawing and instance.drawing.width or 0
end

definition.get_height = function(instance)
  return instance.drawing and instance.drawing.height or 0
end

definition.video_render = function(instance)
  local drawing = instance.drawing
  if not drawing then
    return
  end
  if instance.painted ~= drawing then
    instance.still = paint_layer(instance.still, drawing, drawing.still)
    instance.painted, instance.frame = drawing, nil
  end
  if drawing.rate then
    local seconds = (obs.obs_get_video_frame_time() - instance.started) / 1e9
    -- A quarter of a frame keeps OBS's own ticks clear of the boundary, at its rate and at half of it.
    local frame = math.floor(seconds * drawing.rate.num / drawing.rate.den + 0.25)
    if frame ~= instance.frame then
      local clocks = clocks_at(frame, drawing.rate)
      instance.moving = paint_layer(instance.moving, drawing, drawing.moving, clocks, instance.still)
      instance.frame = frame
    end
  end
  draw_layer(drawing.rate and instance.moving or instance.still)
end

obs.obs_register_source(definition)
