#compdef shadelab
local -a options presets
local size='--size[the size of the picture]:WxH:' time='--time[the moment to show]:seconds:'
local samples='--samples[samples a pixel]:count:(1 2 4 8)' view='--view[one view alone]:number:'
local pass='--pass[one of its passes]:name:' json='--json[print one JSON object]'
local output='--output[the file to write]:file:_files'

case $words[2] in
render) options=($output $size $time $samples $view $pass '--frames[write numbered pictures]:count:'
    '--fps[frames a second]:rate:' '--sweep[run one number over the frames]:PATH=FROM\:TO:') ;;
check) options=($json) ;;
diff) options=($output $size $time $samples $json '--views[the views to compare]:A,B:'
    '--max-rmse[exit with 1 above this]:number:') ;;
probe) options=($size $time $view $pass $json '--pixel[the pixel]:X,Y:' '--variable[a variable to print]:name:') ;;
mark) options=($json '--csv[also write the marks for a spreadsheet]:file:_files'
    '--timeout[fail an answer that takes longer]:seconds:') ;;
save) options=($output) ;;
*) options=('--version[print the version]') ;;
esac

presets=(${${(f)"$(shadelab presets 2>/dev/null)"}%% *})
(( CURRENT > 2 )) || presets+=(render check diff probe mark save presets)
_arguments $options '--help[print the usage]' '*--set[change one value of the preset]:PATH=VALUE:' \
    '--four-ways[lay the first view out with both toggles each way]' \
    '*:file:{ compadd -a presets; _files }'
