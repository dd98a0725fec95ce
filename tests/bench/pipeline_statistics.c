/* pipeline_statistics VERTEX.spv FRAGMENT.spv
 * Has the first Vulkan driver compile the pair, and prints what it says of the fragment shader. Binding 0 is the
 * uniforms, and the others are textures. */
#include <stdio.h>
#include <stdlib.h>
#include <vulkan/vulkan.h>

enum { BINDINGS = 16, COLOURS = 3, MOST_WORDS = 1 << 20, MOST_EXECUTABLES = 8, MOST_STATISTICS = 64 };

static void check(VkResult result, const char *what) {
    if (result == VK_SUCCESS || result == VK_INCOMPLETE) return;
    fprintf(stderr, "%s failed with Vulkan's code %d\n", what, result);
    exit(1);
}

static VkDevice open_device(void) {
    VkApplicationInfo application = {VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_1};
    VkInstanceCreateInfo instance_info = {VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, .pApplicationInfo = &application};
    VkInstance instance;
    check(vkCreateInstance(&instance_info, NULL, &instance), "starting Vulkan");
    VkPhysicalDevice physical;
    uint32_t count = 1;
    check(vkEnumeratePhysicalDevices(instance, &count, &physical), "listing devices");
    check(count > 0 ? VK_SUCCESS : VK_ERROR_INITIALIZATION_FAILED, "finding a device");

    VkPhysicalDevicePipelineExecutablePropertiesFeaturesKHR feature = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PIPELINE_EXECUTABLE_PROPERTIES_FEATURES_KHR, NULL, VK_TRUE};
    VkDeviceQueueCreateInfo queue = {VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1,
                                     .pQueuePriorities = &(float){1}};
    const char *extension = VK_KHR_PIPELINE_EXECUTABLE_PROPERTIES_EXTENSION_NAME;
    VkDeviceCreateInfo info = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                               &feature,
                               .queueCreateInfoCount = 1,
                               .pQueueCreateInfos = &queue,
                               .enabledExtensionCount = 1,
                               .ppEnabledExtensionNames = &extension};
    VkDevice device;
    check(vkCreateDevice(physical, &info, NULL, &device), "opening the device");
    return device;
}

static VkPipelineShaderStageCreateInfo read_stage(VkDevice device, const char *path, VkShaderStageFlagBits kind) {
    static uint32_t words[MOST_WORDS];
    FILE *file = fopen(path, "rb");
    check(file ? VK_SUCCESS : VK_ERROR_UNKNOWN, path);
    VkShaderModuleCreateInfo info = {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                     .codeSize = fread(words, 1, sizeof words, file), .pCode = words};
    fclose(file);
    VkPipelineShaderStageCreateInfo stage = {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, .stage = kind,
                                             .pName = "main"};
    check(vkCreateShaderModule(device, &info, NULL, &stage.module), path);
    return stage;
}

static VkPipelineLayout create_layout(VkDevice device) {
    VkDescriptorSetLayoutBinding bindings[BINDINGS];
    for (uint32_t i = 0; i < BINDINGS; i++)
        bindings[i] = (VkDescriptorSetLayoutBinding){
            i, i == 0 ? VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER : VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1,
            VK_SHADER_STAGE_FRAGMENT_BIT};
    VkDescriptorSetLayoutCreateInfo set_info = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                                .bindingCount = BINDINGS, .pBindings = bindings};
    VkDescriptorSetLayout set;
    check(vkCreateDescriptorSetLayout(device, &set_info, NULL, &set), "laying out the bindings");
    VkPipelineLayoutCreateInfo info = {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, .setLayoutCount = 1,
                                       .pSetLayouts = &set};
    VkPipelineLayout layout;
    check(vkCreatePipelineLayout(device, &info, NULL, &layout), "laying out the pipeline");
    return layout;
}

static VkRenderPass create_pass(VkDevice device) {
    VkAttachmentDescription attachments[COLOURS];
    VkAttachmentReference references[COLOURS];
    for (uint32_t i = 0; i < COLOURS; i++) {
        attachments[i] = (VkAttachmentDescription){.format = VK_FORMAT_R32G32B32A32_SFLOAT,
                                                   .samples = VK_SAMPLE_COUNT_1_BIT,
                                                   .finalLayout = VK_IMAGE_LAYOUT_GENERAL};
        references[i] = (VkAttachmentReference){i, VK_IMAGE_LAYOUT_GENERAL};
    }
    VkSubpassDescription subpass = {.colorAttachmentCount = COLOURS, .pColorAttachments = references};
    VkRenderPassCreateInfo info = {VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, .attachmentCount = COLOURS,
                                   .pAttachments = attachments, .subpassCount = 1, .pSubpasses = &subpass};
    VkRenderPass pass;
    check(vkCreateRenderPass(device, &info, NULL, &pass), "making the render pass");
    return pass;
}

static VkPipeline create_pipeline(VkDevice device, const char *vertex, const char *fragment) {
    VkPipelineShaderStageCreateInfo stages[] = {read_stage(device, vertex, VK_SHADER_STAGE_VERTEX_BIT),
                                                read_stage(device, fragment, VK_SHADER_STAGE_FRAGMENT_BIT)};
    VkPipelineColorBlendAttachmentState writes[COLOURS];
    for (int i = 0; i < COLOURS; i++) writes[i] = (VkPipelineColorBlendAttachmentState){.colorWriteMask = 0xf};
    VkPipelineVertexInputStateCreateInfo inputs = {VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
    VkPipelineInputAssemblyStateCreateInfo assembly = {VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
                                                       .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    VkPipelineViewportStateCreateInfo viewport = {VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
                                                  .viewportCount = 1, .pViewports = &(VkViewport){0, 0, 1, 1, 0, 1},
                                                  .scissorCount = 1, .pScissors = &(VkRect2D){{0, 0}, {1, 1}}};
    VkPipelineRasterizationStateCreateInfo raster = {VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
                                                     .lineWidth = 1};
    VkPipelineMultisampleStateCreateInfo samples = {VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                                                    .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    VkPipelineColorBlendStateCreateInfo blend = {VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                 .attachmentCount = COLOURS, .pAttachments = writes};
    VkGraphicsPipelineCreateInfo info = {VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                         .flags = VK_PIPELINE_CREATE_CAPTURE_STATISTICS_BIT_KHR,
                                         .stageCount = 2,
                                         .pStages = stages,
                                         .pVertexInputState = &inputs,
                                         .pInputAssemblyState = &assembly,
                                         .pViewportState = &viewport,
                                         .pRasterizationState = &raster,
                                         .pMultisampleState = &samples,
                                         .pColorBlendState = &blend,
                                         .layout = create_layout(device),
                                         .renderPass = create_pass(device)};
    VkPipeline pipeline;
    check(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline), "compiling");
    return pipeline;
}

static uint32_t fragment_executable(VkDevice device, VkPipeline pipeline) {
    PFN_vkGetPipelineExecutablePropertiesKHR list =
        (PFN_vkGetPipelineExecutablePropertiesKHR)vkGetDeviceProcAddr(device, "vkGetPipelineExecutablePropertiesKHR");
    VkPipelineExecutablePropertiesKHR executables[MOST_EXECUTABLES] = {0};
    uint32_t count = MOST_EXECUTABLES, index = 0;
    for (uint32_t i = 0; i < count; i++) executables[i].sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_PROPERTIES_KHR;
    check(list(device, &(VkPipelineInfoKHR){VK_STRUCTURE_TYPE_PIPELINE_INFO_KHR, NULL, pipeline}, &count, executables),
          "listing the compiled stages");
    while (index + 1 < count && executables[index].stages != VK_SHADER_STAGE_FRAGMENT_BIT) index++;
    return index;
}

static void print_statistics(VkDevice device, VkPipeline pipeline) {
    PFN_vkGetPipelineExecutableStatisticsKHR list =
        (PFN_vkGetPipelineExecutableStatisticsKHR)vkGetDeviceProcAddr(device, "vkGetPipelineExecutableStatisticsKHR");
    static VkPipelineExecutableStatisticKHR statistics[MOST_STATISTICS];
    uint32_t count = MOST_STATISTICS;
    for (uint32_t i = 0; i < count; i++) statistics[i].sType = VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_STATISTIC_KHR;
    VkPipelineExecutableInfoKHR info = {VK_STRUCTURE_TYPE_PIPELINE_EXECUTABLE_INFO_KHR, NULL, pipeline,
                                        fragment_executable(device, pipeline)};
    check(list(device, &info, &count, statistics), "reading the statistics");
    for (uint32_t i = 0; i < count; i++)
        printf("%s=%llu\n", statistics[i].name, (unsigned long long)statistics[i].value.u64);
}

int main(int count, char **arguments) {
    if (count != 3) {
        fputs("usage: pipeline_statistics VERTEX.spv FRAGMENT.spv\n", stderr);
        return 2;
    }
    VkDevice device = open_device();
    print_statistics(device, create_pipeline(device, arguments[1], arguments[2]));
    return 0;
}
