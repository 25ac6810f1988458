-- What the filters and the source share. The build puts `catalogue`, made from the core, above this.
--
-- OBS takes its graphics lock before the script's, so graphics may be touched only in `video_render`:
-- taking that lock from any other callback can deadlock.

local obs = obslua
local bit = require("bit")
local folder = script_path()

function script_description()
  return [[<h3>Studioswing</h3>
<p>To correct a source, right-click it, choose <b>Filters</b>, and add a Studioswing filter under
<b>Effect Filters</b>. For a test card or bars, add the source <b>Studioswing Test Signal</b>.</p>]]
end

-- Gives a source type its drop-down lists.
local function add_menus(definition, menus)
  definition.get_defaults = function(settings)
    for _, menu in ipairs(menus) do
      obs.obs_data_set_default_string(settings, menu.key, menu.initial)
    end
  end

  definition.get_properties = function()
    local properties = obs.obs_properties_create()
    for _, menu in ipairs(menus) do
      local list = obs.obs_properties_add_list(
        properties, menu.key, menu.label, obs.OBS_COMBO_TYPE_LIST, obs.OBS_COMBO_FORMAT_STRING)
      for _, choice in ipairs(menu.choices) do
        obs.obs_property_list_add_string(list, choice.label, choice.value)
      end
    end
    return properties
  end
end

-- The catalogue's key for what is chosen in the lists.
local function chosen(menus, settings)
  local values = {}
  for index, menu in ipairs(menus) do
    values[index] = obs.obs_data_get_string(settings, menu.key)
  end
  return table.concat(values, " ")
end

local effects = {}

-- Nil if the shader is missing. OBS owns the effects that it loads from files, and frees them itself.
local function load_effect(id)
  if effects[id] == nil then
    local path = folder .. "shaders/" .. id .. ".effect"
    effects[id] = obs.gs_effect_create_from_file(path, nil) or false
    if not effects[id] then
      obs.script_log(obs.LOG_WARNING, "Cannot load " .. path .. ". Keep the shaders folder beside the script.")
    end
  end
  return effects[id] or nil
end

local vector = obs.vec4()

local function set_uniform(effect, name, x, y, z, w)
  obs.vec4_set(vector, x, y, z, w)
  obs.gs_effect_set_vec4(obs.gs_effect_get_param_by_name(effect, name), vector)
end
